(* OCaml computes these defaults when `b` is given, and not before. *)
let r = ref 0
let annotated ?(by = !r) a = (fun b -> by + a + b : int -> int)
let by_cases ?(by = !r) = function a -> fun b -> by + a + b
let first l = List.fold_left ( + ) 0 (List.map (fun x -> let g = annotated x in incr r; g x) l)
let second l = List.fold_left ( + ) 0 (List.map (fun x -> let g = by_cases x in incr r; g x) l)
let () = List.iter (fun f -> Printf.printf "%d\n" (f (Sys.opaque_identity [ 1; 2; 3 ]))) [ first; second ]
