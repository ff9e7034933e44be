let succ = int @-> returns int
let pred = succ
let abs = succ
let fst = (int ** char) @-> returns int
let snd = (int ** char) @-> returns char
let ignore = int @-> returns unit
let ( @ ) = list int @-> list int @-> returns (list int)
