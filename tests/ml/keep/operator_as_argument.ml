(* eqs-expect: rewritten *)
(* These sites are arguments without parentheses, and each becomes a call. *)
let ( !! ) o = match o with Some x -> abs_float x | None -> 0.
let ( .%() ) d o = match o with Some x -> abs_float x | None -> d
let prefix x = print_float !!(Some x)
let index x = print_float x.%(Some x)

let () =
  List.iter (fun f -> f (Sys.opaque_identity (-2.5))) [ prefix; index ];
  print_newline ()
