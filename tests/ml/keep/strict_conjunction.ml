(* Applied in two steps, or seen through a `val`, `&&` computes both operands. *)
module Strict : sig val ( && ) : bool -> bool -> bool end = Stdlib

let say n = Printf.printf "%d " n; n
let piped l = List.fold_left ( + ) 0 (List.map (fun x -> Bool.to_int (say x > 0 |> ( && ) (x > 2))) l)
let sealed l = List.fold_left ( + ) 0 (List.map (fun x -> Bool.to_int (Strict.( && ) (x > 2) (say x > 0))) l)
let () = List.iter (fun f -> Printf.printf "%d\n" (f (Sys.opaque_identity [ 1; 2; 3 ]))) [ piped; sealed ]
