let t = option int
let some = int @-> returns t
let value = t @-> int @-> returns int
let get = t @-> returns int
let bind = t @-> (int @=> t) @-> returns t
let join = option t @-> returns t
let map = (int @=> int) @-> t @-> returns t
let fold = int @-> (int @=> int) @-> t @-> returns int
let iter = (int @=> unit) @-> t @-> returns unit
let is_none = t @-> returns bool
let is_some = is_none
let equal = fn2 int int bool @-> t @-> t @-> returns bool
let compare = fn2 int int order @-> t @-> t @-> returns int
let to_result = char @-> t @-> returns (result int char)
let to_list = t @-> returns (list int)
let to_seq = t @-> returns (seq int)
