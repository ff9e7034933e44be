(* An annotation in the site is the only use of a locally abstract type. *)
let f (type a) l = l |> List.map (fun (x : a) -> (x, 1)) |> List.fold_left (fun s (_, n) -> s + n) 0
let () = print_int (f [ 1 ])
