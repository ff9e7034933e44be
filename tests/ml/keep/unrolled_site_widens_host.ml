(* An unrolled site keeps its elements in the frame of the deep recursion around it. *)
let g x = Sys.opaque_identity x [@@inline never]

let rec go n =
  if n = 0 then 0
  else
    let s = List.fold_right (fun x a -> x - a) (List.map g [ n; 2; 3; 4; 5; 6 ]) 0 in
    go (n - 1) + s

let () = print_int (go 240_000)
