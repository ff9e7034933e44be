(* String.to_seq through Seq.map, filter and flat_map over strings into a duration. *)
let code = function 'e' -> "." | 't' -> "-" | 'a' -> ".-" | 'o' -> "---" | 's' -> "..." | 'n' -> "-." | _ -> "-.-."

let airtime unit message =
  String.to_seq message
  |> Seq.map Char.lowercase_ascii
  |> Seq.filter (fun c -> c <> ' ')
  |> Seq.flat_map (fun c -> String.to_seq (code c))
  |> Seq.fold_left (fun t mark -> t + if mark = '.' then 2 * unit else 4 * unit) 0

let () =
  let message = String.concat " " (List.init 20 (fun _ -> "Storm Warning east of Nantes")) in
  let total = ref 0 in
  for unit = 1 to 100 do total := !total + airtime unit message done;
  Printf.printf "%d\n" !total
