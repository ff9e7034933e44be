(* The producer's exception keeps the unchecked read from running. *)
let rec sum l = match l with [] -> 0 | x :: r -> x + sum r

let total (a : int array) i xs =
  let l = List.map (fun x -> a.(i) + x) xs in
  let s = sum l in
  let k = Array.unsafe_get a i in
  let n = List.length l in
  s + n + k

let () = try print_int (total [| 1 |] (Sys.opaque_identity (1 lsl 40)) [ 1 ]) with Invalid_argument s -> print_string s
