(* A callback that never returns draws warning 21 once it stands before a semicolon. *)
let die s = prerr_endline s; exit 2
let check l = l |> List.filter (fun x -> x < 0) |> List.iter (fun x -> die (string_of_int x))
let () = check [ 1 ]; print_int 1
