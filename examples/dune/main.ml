(* usage: main.exe N PRICE... *)
let () =
  match List.map int_of_string (List.tl (Array.to_list Sys.argv)) with
  | [] -> prerr_endline "usage: main.exe N PRICE..."
  | n :: prices ->
      Printf.printf "odd squares: %d\n" (Stats.odd_squares (Stats.positive n));
      Printf.printf "double total: %d\n" (Stats.double_total prices)
