let id = int @-> returns int
let const = int @-> char @-> returns int
let flip = fn2 int char int @-> char @-> int @-> returns int
let negate = (int @=> bool) @-> int @-> returns bool
