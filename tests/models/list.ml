let ints = list int
let table = list (key ** int)
let length = ints @-> returns int
let length_from_safely = int @-> length
let compare_lengths = ints @-> ints @-> returns int
let compare_length_with = ints @-> count @-> returns int
let cons = int @-> ints @-> returns ints
let hd = ints @-> returns int
let tl = ints @-> returns ints
let nth = ints @-> count @-> returns int
let nth_opt = ints @-> count @-> returns (option int)
let element_safely = ints @-> bound @-> returns int
let element_opt_safely = ints @-> bound @-> returns (option int)
let init = count @-> (int @=> int) @-> returns ints
let init_from_safely = index @-> bound @-> (int @=> int) @-> returns ints
let rev = ints @-> returns ints
let append = ints @-> ints @-> returns ints
let rev_append = append
let concat = list ints @-> returns ints
let flatten = concat
let iter = (int @=> unit) @-> ints @-> returns unit
let iteri = fn2 int int unit @-> ints @-> returns unit
let map = (int @=> int) @-> ints @-> returns ints
let mapi = fn2 int int int @-> ints @-> returns ints
let mapi_from_safely = index @-> mapi
let rev_map = map
let filter_map = (int @=> option int) @-> ints @-> returns ints
let concat_map = (int @=> ints) @-> ints @-> returns ints
let prepend_safely = append

let fold_left_map =
  fn2 int int (int ** int) @-> int @-> ints @-> returns (int ** ints)

let fold_left = fn2 int int int @-> int @-> ints @-> returns int
let fold_right = fn2 int int int @-> ints @-> int @-> returns int
let iter2 = fn2 int int unit @-> ints @-> ints @-> returns unit
let map2 = fn2 int int int @-> ints @-> ints @-> returns ints
let rev_map2 = map2
let fold_left2 = fn3 int int int int @-> int @-> ints @-> ints @-> returns int
let fold_right2 = fn3 int int int int @-> ints @-> ints @-> int @-> returns int
let for_all = (int @=> bool) @-> ints @-> returns bool
let exists = for_all
let for_all2 = fn2 int int bool @-> ints @-> ints @-> returns bool
let exists2 = for_all2
let mem = key @-> list key @-> returns bool
let memq = mem
let find = (int @=> bool) @-> ints @-> returns int
let find_opt = (int @=> bool) @-> ints @-> returns (option int)
let find_map = (int @=> option int) @-> ints @-> returns (option int)
let filter = (int @=> bool) @-> ints @-> returns ints
let find_all = filter
let filteri = fn2 int int bool @-> ints @-> returns ints
let filteri_from_safely = index @-> filteri
let partition = (int @=> bool) @-> ints @-> returns (ints ** ints)
let partition_map = (int @=> either int int) @-> ints @-> returns (ints ** ints)
let assoc = key @-> table @-> returns int
let assoc_opt = key @-> table @-> returns (option int)
let assq = assoc
let assq_opt = assoc_opt
let mem_assoc = key @-> table @-> returns bool
let mem_assq = mem_assoc
let remove_assoc = key @-> table @-> returns table
let remove_assq = remove_assoc
let split = list (int ** int) @-> returns (ints ** ints)
let combine = ints @-> ints @-> returns (list (int ** int))
let merge = fn2 int int order @-> ints @-> ints @-> returns ints
let to_seq = ints @-> returns (seq int)
let of_seq = seq int @-> returns ints
let equal = for_all2
let compare = fn2 int int order @-> ints @-> ints @-> returns int
