(* eqs-expect: rewritten *)
(* A tuple that stays text is passed to a function that takes its parts. *)
let add (a, b) = a + b
let total l = List.fold_left ( + ) 0 (List.map (fun x -> add ((x, x) [@eqs.skip])) l)
let () = Printf.printf "%d\n" (total (Sys.opaque_identity [ 1; 2 ]))
