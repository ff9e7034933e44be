(* The user's own external for %loc_LINE shows its line under any name. *)
external line : int = "%loc_LINE"

let sum l = List.fold_left ( + ) 0 (List.map succ l)
let () = Printf.printf "%d %d\n" (sum [ 1; 2 ]) line
