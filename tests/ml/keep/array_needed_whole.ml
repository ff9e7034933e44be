(* A new array that is written, returned or filled with effects stays an array. *)
let twice a = Array.map succ (Array.map succ a)
let noisy a = Array.iter print_int (Array.map (fun x -> print_char '.'; x) a)

let patched a =
  let b = Array.map succ a in
  b.(0) <- 100;
  Array.fold_left ( + ) 0 b

let distinct n = List.fold_left (fun same (a, b) -> same || a == b) false
    (List.map (fun k -> (Array.init k succ, Array.init k succ)) [ n; n + 1 ])

let () =
  let a = Array.init (Sys.opaque_identity 2000) Fun.id in
  noisy (Array.sub (twice a) 0 5);
  Printf.printf " %d %b\n" (patched a) (distinct (Array.length a))
