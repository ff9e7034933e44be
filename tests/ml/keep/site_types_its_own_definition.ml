(* eqs-expect: rewritten *)
(* Only `Box` tells which record `u` is. *)
type a = { id : int; y : int }
type b = { id : string; z : int }
type box = Box of a * int
let f u = let n = match Box (u, 1) with Box (_, n) -> n in n + u.id
let () = print_int (f { id = 1; y = 2 })

(* The field is checked by the type of the site that it follows. *)
let g d l = (List.fold_left (fun _ (v : a) -> v) d (List.map fst l)).id
let () = print_int (g { id = 1; y = 2 } [])
