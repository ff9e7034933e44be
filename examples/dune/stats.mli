(** The sum of the squares of the odd numbers from 1 to [n]. *)
val odd_squares : int -> int

(** The sum of the prices, doubled. Fails on a negative price. *)
val double_total : int list -> int

(** Fails unless [n] is positive. *)
val positive : int -> int
