(* eqs-expect: rewritten *)
(* Without the `let`, or with one, OCaml runs the argument at another time. *)
let f a b = a + b
let g l = (let m = List.map succ l in f (print_string "a"; List.length m)) (print_string "b"; 1)
let () = print_int (g [1])
let pr s x = print_string s; x
let h f l = (List.fold_left (fun a x -> print_int x; a) f (List.map succ l)) ((pr "b" 1) [@foo])
let () = print_int (h succ [ 1 ])

(* Once no closure holds `r`, ocamlopt reads it after the operand to its left. *)
let g o =
  let r = ref 0 in
  (match Option.map (fun x -> incr r; x) o with Some x -> x | None -> 0) + !r
let () = print_int (g (Sys.opaque_identity (Some 1)))

(* `lazy k` is forced from the start. *)
let f k = lazy (match Some k with Some k -> k | None -> 0)
let () = print_string (string_of_bool (Lazy.is_val (f (Sys.opaque_identity 1))))
