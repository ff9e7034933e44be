(* Three readers of a float list in step box more floats than the list and its readers did. *)
let summary l =
  let v = List.map float l in
  (List.fold_left ( +. ) 0. v, List.fold_left max 0. v, List.fold_left min 0. v)

let l = List.init 12000 (fun i -> (i * 7 mod 11) + 1)
let () = let a, b, c = summary l in print_float (a +. b +. c)
