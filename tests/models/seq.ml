let ints = seq int
let empty = returns ints
let return = int @-> returns ints
let cons = int @-> ints @-> returns ints
let append = ints @-> ints @-> returns ints
let unfold = (int @=> option (int ** int)) @-> int @-> returns ints
let map = (int @=> int) @-> ints @-> returns ints
let filter = (int @=> bool) @-> ints @-> returns ints
let filter_map = (int @=> option int) @-> ints @-> returns ints
let concat = seq ints @-> returns ints
let flat_map = (int @=> ints) @-> ints @-> returns ints
let concat_map = flat_map
let fold_left = fn2 int int int @-> int @-> ints @-> returns int
let iter = (int @=> unit) @-> ints @-> returns unit
