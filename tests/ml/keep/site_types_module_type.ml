(* eqs-expect: rewritten *)
(* A more general `f` would ask more of `N`. *)
module M = struct let f l = List.length (List.map (fun x -> x + 1) l) end
module type S = module type of M
module N : S = struct let f l = List.fold_left (+) 0 l end
let () = print_int (M.f [1] + N.f [1])
