(* Char. The format of a model is in docs/models.md. *)

external code : char -> int = "pure" "inline"
external chr : int -> char = "raises"
external unsafe_chr : int -> char = "pure" "inline"
external escaped : char -> string = "pure"
external lowercase_ascii : char -> char = "pure"
external uppercase_ascii : char -> char = "pure"
external compare : char -> char -> int = "pure"
external equal : char -> char -> bool = "pure"
