(* A local `let` of an `if` is generalized, so a named type variable in it is too narrow. *)
let f c =
  let count = if c then fun a l -> List.length (List.filter (fun x -> x = a) l) else fun _ _ -> 0 in
  count 1 [ 1; 2 ] + count "a" [ "a" ]

let () = print_int (f true)
