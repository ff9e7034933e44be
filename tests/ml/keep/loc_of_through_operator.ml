(* `__LOC_OF__ @@ e` shows where the site `e` ends. *)
let sum l = __LOC_OF__ @@ List.fold_left ( + ) 0 (List.map succ l)
let () = print_endline (fst (sum [ 1 ]))
