let add = int @-> int @-> returns int
let sub = add
let mul = add
let div = add
let rem = add
let succ = int @-> returns int
let pred = succ
