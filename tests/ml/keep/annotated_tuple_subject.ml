(* A matched tuple runs from left to right even under an annotation. *)
let p s x = print_string s; x
let f l =
  l |> List.map (fun x -> match ((p "a" x, p "b" 1) : int * int) with a, b -> a - b)
  |> List.fold_left ( + ) 0
let () = print_int (f [ 1 ])
