(* eqs-expect: rewritten *)
(* M.A and N.A are one constructor, so a value that fails the first case still tries the second. *)
module M = struct type t = A | B end
module F () = struct type t = M.t = A | B end
module N = F ()

let total y l =
  List.fold_left ( + ) 0
    (List.map (fun x -> match (x, y) with M.A, 1 -> 1 | N.A, _ -> 20 | _ -> 300) l)

let () = Printf.printf "%d\n" (total 0 (Sys.opaque_identity [ M.A; M.B ]))
