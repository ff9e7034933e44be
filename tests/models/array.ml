let ints = array int
let to_list = ints @-> returns (list int)
let to_list_from_safely = index @-> to_list
let to_seq = ints @-> returns (seq int)
let to_seqi = ints @-> returns (seq (int ** int))
let iter = (int @=> unit) @-> ints @-> returns unit
let iteri = fn2 int int unit @-> ints @-> returns unit
let fold_left = fn2 int float int @-> int @-> array float @-> returns int
let fold_right = fn2 int int int @-> ints @-> int @-> returns int
let for_all = (int @=> bool) @-> ints @-> returns bool
let exists = for_all
let mem = key @-> array key @-> returns bool
let memq = mem
let find_opt = (int @=> bool) @-> ints @-> returns (option int)
let find_map = (int @=> option int) @-> ints @-> returns (option int)
let iter2 = fn2 int int unit @-> ints @-> ints @-> returns unit
let for_all2 = fn2 int int bool @-> ints @-> ints @-> returns bool
let exists2 = for_all2
let init = count @-> (int @=> int) @-> returns ints
let map = (int @=> float) @-> ints @-> returns (array float)
let mapi = fn2 int int int @-> ints @-> returns ints
let of_list = list int @-> returns ints
let of_seq = seq int @-> returns ints
let to_seq_from_safely = index @-> to_seq
let to_seqi_from_safely = index @-> to_seqi
