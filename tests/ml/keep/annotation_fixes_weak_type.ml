(* With no interface, an annotation in the site is all that fixes a weak type variable. *)
let seen = ref []
let f l = l |> List.filter (fun (x : string) -> x == x) |> List.iter (fun x -> seen := x :: !seen)
let () = print_int (List.length !seen)
(* eqs-interface: none *)
