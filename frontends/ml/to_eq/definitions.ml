(* What the models describe by its effects alone, defined so that it can run as equations. *)
module Eqs_definitions = struct

let max_int = 4611686018427387903
let min_int = -4611686018427387904
let ( ~- ) n = 0 - n
let ( ~+ ) n = n
let low_bit n = if n mod 2 = 0 then 0 else 1
let half n = (n - low_bit n) / 2
let rec logand a b =
  if a = 0 || b = -1 then a else if b = 0 || a = -1 then b
  else (2 * logand (half a) (half b)) + (low_bit a * low_bit b)
let ( land ) = logand
let logor a b = a + b - logand a b
let ( lor ) = logor
let logxor a b = a + b - (2 * logand a b)
let ( lxor ) = logxor
let lnot n = -1 - n
let rec shift_left a n =
  if n < 0 || n > 63 then invalid_arg "" else if n = 0 then a
  else shift_left (2 * a) (n - 1)
let ( lsl ) = shift_left
let rec shift_right a n =
  if n < 0 || n > 63 then invalid_arg "" else if n = 0 then a
  else shift_right (half a) (n - 1)
let ( asr ) = shift_right
let shift_right_logical a n =
  if a >= 0 || n = 0 then shift_right a n else shift_right (half a - min_int) (n - 1)
let ( lsr ) = shift_right_logical

let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = 0. /. 0.
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16
let ( ~-. ) x = -0. -. x
let ( ~+. ) x = x
let abs_float x = if x > 0. then x else 0. -. x
(* Both halves are exact, so the sum is the only rounding. *)
let rec exact_float n =
  if n = 0 then 0. else if n = -1 then -1.
  else (2. *. exact_float (half n)) +. if low_bit n = 0 then 0. else 1.
let float_of_int n =
  (exact_float (n / 2147483648) *. 2147483648.) +. exact_float (n mod 2147483648)
let float = float_of_int

(* `nan` is below every other float, and equal to itself. *)
let compare a b =
  if a = b then 0 else if a < b then -1 else if a > b then 1
  else if a = a then 1 else if b = b then -1 else 0
let digit d = match d with
  | 0 -> "0" | 1 -> "1" | 2 -> "2" | 3 -> "3" | 4 -> "4"
  | 5 -> "5" | 6 -> "6" | 7 -> "7" | 8 -> "8" | _ -> "9"
let rec digits n = if n = 0 then "" else digits (n / 10) ^ digit (abs (n mod 10))
let string_of_int n = if n < 0 then "-" ^ digits n else if n = 0 then "0" else digits n
let string_of_bool b = if b then "true" else "false"
let int_of_char c = c
let char_of_int n = if n < 0 || n > 255 then invalid_arg "" else n
let bool_to_int b = if b then 1 else 0
let opaque_identity x = x
let equal a b = a = b
let smaller a b = min a b
let larger a b = max a b
let magnitude n = abs n
let negation b = not b

end
