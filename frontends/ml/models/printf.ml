(* Printf. The format of a model is in docs/models.md. *)

external sprintf : ('a, unit, string) format -> 'a = "formats"
