(* Captured float arrays are read without boxing only while their type is known. *)
let copy (a : float array) (b : float array) l =
  l |> List.map succ |> List.iter (fun i -> a.(i) <- b.(i); b.(i) <- a.(0))
let () =
  let a = Array.make 2 1. and b = Array.make 2 2. and l = List.init 1000 (fun _ -> 0) in
  for _ = 1 to 10 do copy a b l done;
  print_float a.(1)
