let t = either int char
let left = int @-> returns t
let right = char @-> returns t
let is_left = t @-> returns bool
let is_right = is_left
let find_left = t @-> returns (option int)
let find_right = t @-> returns (option char)
let map_left = (int @=> int) @-> t @-> returns t
let map_right = (char @=> char) @-> t @-> returns t
let map = (int @=> int) @-> (char @=> char) @-> t @-> returns t
let fold = (int @=> int) @-> (char @=> int) @-> t @-> returns int
let iter = (int @=> unit) @-> (char @=> unit) @-> t @-> returns unit
let for_all = (int @=> bool) @-> (char @=> bool) @-> t @-> returns bool
let equal = fn2 int int bool @-> fn2 char char bool @-> t @-> t @-> returns bool

let compare =
  fn2 int int order @-> fn2 char char order @-> t @-> t @-> returns int
