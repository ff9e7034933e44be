(* eqs-expect: rewritten *)
(* A tuple runs from right to left, but not once it stands right after `match`. *)
let shown x = print_int x; x

let total l =
  match let m = List.map succ l in (shown (List.length m), shown 7) with
  | (u, v) -> (u + v) [@kept]

let () = Printf.printf " %d\n" (total (Sys.opaque_identity [ 1 ]))
