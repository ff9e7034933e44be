(* eqs-expect: rewritten *)
(* `let _ = fs.(i)` draws the warning of a partial application. *)
let fs = [| succ |]
let g l = List.length (List.map (fun i -> fs.(i)) l)
let () = print_int (g [ 0 ])

(* `A "x"` draws a warning that the two matches do not. *)
type t = A of string [@warn_on_literal_pattern] | B
let g l = List.fold_left (fun a e -> match e with A s -> (match s with "x" -> a | _ -> 2) | B -> 3) 0 (List.map fst l)
let () = print_int (g [A "x",1; B,1])

(* Without its last arm, the statement has any type, of which the compiler warns. *)
let f k =
  (match Some k with Some k -> if k then failwith "a" else exit 0 | None -> ());
  print_int 1
let () = f false
