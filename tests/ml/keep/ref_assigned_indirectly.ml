(* ocamlopt keeps each `r` in a register, and so reads it after the other operand has run. *)
let by_function l =
  List.fold_left
    (fun a x ->
      let r = ref x in
      let bump () = incr r; 1 in
      let again () = bump () in
      a + (again () + !r))
    0 (List.map succ l)

let by_loop l =
  List.fold_left
    (fun a x ->
      let r = ref x in
      a + ((for _ = 1 to 2 do incr r done; 1) + !r))
    0 (List.map succ l)

let () =
  List.iter (fun f -> Printf.printf "%d\n" (f (Sys.opaque_identity [ 1 ]))) [ by_function; by_loop ]
