(* The subject of a `match` is generalized, so a named type variable in it is too narrow. *)
let f () =
  match fun a l -> List.length (List.filter (fun x -> x = a) l) with
  | count -> count 1 [ 1; 2 ] + count "a" [ "a" ]

let () = print_int (f ())
