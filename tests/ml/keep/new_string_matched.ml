(* A string that is seen as the list of its characters may still equal a literal. *)
let answer s = match String.lowercase_ascii s with "yes" -> 1 | _ -> 0
let count l = List.fold_left ( + ) 0 (List.map (fun s -> match String.uppercase_ascii s with "A" -> 1 | _ -> 0) l)
let () = Printf.printf "%d %d\n" (answer (Sys.opaque_identity "YES")) (count (Sys.opaque_identity [ "a"; "b" ]))
