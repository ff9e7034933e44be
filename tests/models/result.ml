let t = result int char
let ok = int @-> returns t
let error = char @-> returns t
let value = t @-> int @-> returns int
let get_ok = t @-> returns int
let get_error = t @-> returns char
let bind = t @-> (int @=> t) @-> returns t
let join = result t char @-> returns t
let map = (int @=> int) @-> t @-> returns t
let map_error = (char @=> char) @-> t @-> returns t
let fold = (int @=> int) @-> (char @=> int) @-> t @-> returns int
let iter = (int @=> unit) @-> t @-> returns unit
let iter_error = (char @=> unit) @-> t @-> returns unit
let is_ok = t @-> returns bool
let is_error = is_ok
let equal = fn2 int int bool @-> fn2 char char bool @-> t @-> t @-> returns bool

let compare =
  fn2 int int order @-> fn2 char char order @-> t @-> t @-> returns int

let to_option = t @-> returns (option int)
let to_list = t @-> returns (list int)
let to_seq = t @-> returns (seq int)
