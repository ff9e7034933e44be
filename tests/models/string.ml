let split_on_char = char @-> string @-> returns (list string)
let split_from_safely = index @-> index @-> split_on_char
let to_seq = string @-> returns (seq char)
let to_seqi = string @-> returns (seq (int ** char))
let iter = (char @=> unit) @-> string @-> returns unit
let iteri = fn2 int char unit @-> string @-> returns unit
let fold_left = fn2 int char int @-> int @-> string @-> returns int
let fold_right = fn2 char int int @-> string @-> int @-> returns int
let for_all = (char @=> bool) @-> string @-> returns bool
let exists = for_all
let init = count @-> (int @=> char) @-> returns string
let map = (char @=> char) @-> string @-> returns string
let mapi = fn2 int char char @-> string @-> returns string
let of_seq = seq char @-> returns string
let uppercase_ascii = string @-> returns string
let lowercase_ascii = uppercase_ascii
let to_seq_from_safely = index @-> to_seq
let to_seqi_from_safely = index @-> to_seqi
