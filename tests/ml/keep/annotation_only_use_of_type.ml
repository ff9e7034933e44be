(* An annotation in the site is the only use of a type and of an open. *)
module M = struct type pt = int * int end
open M
let f l = l |> List.map (fun ((a, b) : pt) -> a + b) |> List.fold_left ( + ) 0
let () = print_int (f [ (1, 2) ])
