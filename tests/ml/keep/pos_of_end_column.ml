(* __POS_OF__ shows the column at which its argument ends. *)
let f l = __POS_OF__ (List.length (List.map succ l))
let () = let (_, _, _, last), _ = f [ 1 ] in print_int last
