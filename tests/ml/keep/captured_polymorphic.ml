(* A captured variable is used at two types, which a parameter cannot be. *)
let f l = let empty = [] in
  l |> List.map succ |> List.iter (fun x -> print_int (Hashtbl.hash (x :: empty) + Hashtbl.hash ("a" :: empty)))
let () = f [1]
