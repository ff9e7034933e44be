(* Bool. The format of a model is in docs/models.md. *)

external not : bool -> bool = "pure" "inline"
external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"
external equal : bool -> bool -> bool = "pure" "inline"
external compare : bool -> bool -> int = "pure"
external to_int : bool -> int = "pure" "inline"
external to_float : bool -> float = "pure"
external to_string : bool -> string = "pure"
