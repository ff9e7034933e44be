(* With no interface, the use in the site fixes a weak type, and the other use does not. *)
let dup = List.map (fun x -> (x, x))
let f (l : int list) = List.length (dup l)
let other = dup
let () = print_int (f [ 1 ])
(* eqs-interface: none *)
