(* `fun (type a) -> e` is no function: it runs `e` at once. *)
let total l = List.fold_left ( + ) 0 (List.map (fun x -> snd ((fun (type a) -> print_int x), x)) l)
let () = print_int (total (Sys.opaque_identity [ 1; 2; 3 ]))
