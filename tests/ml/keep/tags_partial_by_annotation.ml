(* A match on tags is partial only by an annotation, and its Match_failure shows its line. *)
type t = [ `A | `B | `C ]

let sum l = List.fold_left ( + ) 0 (List.map succ l)
let code (x : t) = match[@warning "-8"] x with `A -> 1 | `B -> 2

let () =
  print_int (sum [ 1 ]);
  try print_int (code `C) with Match_failure (_, line, _) -> Printf.printf " line %d\n" line
