(* Printf. The format of a model is in docs/models.md. *)

external sprintf : ('a, unit, string) format -> 'a = "formats"
external printf : ('a, out_channel, unit) format -> 'a = "formats" "writes" "raises"
external eprintf : ('a, out_channel, unit) format -> 'a = "formats" "writes" "raises"
