(* eqs-expect: rewritten *)
(* Each `let` moves into a site, but what follows its `in` must still be read as one expression. *)
let branch c l =
  if c then let m = List.map succ l in print_int (List.length m); print_string "!"

let operand l = 2 * let m = List.map succ l in List.length m + 1
let chain l = 2 * let k = 3 in let m = List.map succ l in List.length m + k
let item l = [ let m = List.map succ l in print_int (List.length m); 7 ]
let ended c l = if c then let m = List.map succ l in List.length m; else 0
let touching l = 1-let m = List.map succ l in-(List.length m)

let () =
  let l = Sys.opaque_identity [ 1; 2; 3 ] in
  branch false l;
  branch true l;
  List.iter (Printf.printf " %d") (operand l :: chain l :: ended true l :: touching l :: item l);
  print_newline ()
