(* `Error _ as e` gives e a more general type than the value that is matched. *)
let all l =
  l |> List.filter Result.is_ok
  |> List.map (function Ok x -> Ok (string_of_int x) | Error _ as e -> e)
let () = print_int (List.length (all [ Ok 1; Error 2 ]))
