(* Int. The format of a model is in docs/models.md. *)

(* As operators, these get the laws of the equations' own primitives. *)
let add a b = a + b
let sub a b = a - b
let mul a b = a * b
let div a b = a / b
let rem a b = a mod b
let succ n = n + 1
let pred n = n - 1

external zero : int = "pure"
external one : int = "pure"
external minus_one : int = "pure"
external max_int : int = "pure"
external min_int : int = "pure"
external neg : int -> int = "pure" "inline"
external abs : int -> int = "pure"
external logand : int -> int -> int = "pure" "inline" "unit -1"
external logor : int -> int -> int = "pure" "inline" "unit 0"
external logxor : int -> int -> int = "pure" "inline" "unit 0"
external lognot : int -> int = "pure" "inline"
external shift_left : int -> int -> int = "pure" "inline"
external shift_right : int -> int -> int = "pure" "inline"
external shift_right_logical : int -> int -> int = "pure" "inline"
external equal : int -> int -> bool = "pure" "inline"
external compare : int -> int -> int = "pure"
external min : int -> int -> int = "pure"
external max : int -> int -> int = "pure"
external to_float : int -> float = "pure" "inline"
external of_float : float -> int = "pure" "inline"
external to_string : int -> string = "pure"
