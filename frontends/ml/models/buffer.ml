(* Buffer. The format of a model is in docs/models.md. *)

external create : int -> Buffer.t = "reads"
external length : Buffer.t -> int = "reads"
external contents : Buffer.t -> string = "reads"
external to_bytes : Buffer.t -> bytes = "reads"
external sub : Buffer.t -> int -> int -> string = "reads" "raises"
external nth : Buffer.t -> int -> char = "reads" "raises"
external clear : Buffer.t -> unit = "writes"
external reset : Buffer.t -> unit = "writes"
external truncate : Buffer.t -> int -> unit = "reads" "writes" "raises"
external add_char : Buffer.t -> char -> unit = "reads" "writes"
external add_string : Buffer.t -> string -> unit = "reads" "writes"
external add_bytes : Buffer.t -> bytes -> unit = "reads" "writes"
external add_buffer : Buffer.t -> Buffer.t -> unit = "reads" "writes"

external add_substring : Buffer.t -> string -> int -> int -> unit
  = "reads" "writes" "raises"
