(* A site that reduces to `raise` draws warning 21 from the semicolon after it. *)
let f x = (match List.map succ [ x ] with [] -> () | _ -> raise Exit); print_string "y"
let () = try f 1 with Exit -> print_string "x"
