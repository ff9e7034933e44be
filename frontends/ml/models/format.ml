(* Format. The format of a model is in docs/models.md. *)

external sprintf : ('a, unit, string) format -> 'a = "formats"

external asprintf : ('a, Format.formatter, unit, string) format4 -> 'a
  = "formats"
