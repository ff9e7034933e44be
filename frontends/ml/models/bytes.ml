(* Bytes. The format of a model is in docs/models.md. *)

external length : bytes -> int = "pure" "inline"
external get : bytes -> int -> char = "reads" "indexes" "inline"
external set : bytes -> int -> char -> unit = "writes" "indexes" "inline"
external unsafe_get : bytes -> int -> char = "reads" "unchecked" "inline"
external unsafe_set : bytes -> int -> char -> unit = "writes" "inline"
external create : int -> bytes = "reads" "raises"
external make : int -> char -> bytes = "reads" "raises"
external copy : bytes -> bytes = "reads"
external of_string : string -> bytes = "reads"
external to_string : bytes -> string = "reads"
external sub : bytes -> int -> int -> bytes = "reads" "raises"
external sub_string : bytes -> int -> int -> string = "reads" "raises"
external cat : bytes -> bytes -> bytes = "reads"
external equal : bytes -> bytes -> bool = "reads"
external compare : bytes -> bytes -> int = "reads"
external fill : bytes -> int -> int -> char -> unit = "writes" "raises"

external blit : bytes -> int -> bytes -> int -> int -> unit
  = "reads" "writes" "raises"

external blit_string : string -> int -> bytes -> int -> int -> unit
  = "writes" "raises"
