(* The `[]` within the alias gives `same` a type of its own. *)
let weigh = Sys.opaque_identity (fun (_ : string list * int) -> 1)

let total l =
  List.fold_left (fun sum p -> sum + weigh p) 0 (List.map (function ([], _) as same -> same | x :: _, n -> ([ string_of_int x ], n)) l)

let () = print_int (total (Sys.opaque_identity [ ([], 1); ([ 2 ], 2) ]))
