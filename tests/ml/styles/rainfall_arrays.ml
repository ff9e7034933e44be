(* Array.to_list, List.mapi and filter into a fold that indexes a table of weights. *)
let tally bins threshold (mm : int array) =
  Array.to_list mm
  |> List.mapi (fun day rain -> (day mod 7, rain))
  |> List.filter (fun (_, rain) -> rain >= threshold)
  |> List.fold_left (fun acc (weekday, rain) -> acc + (bins.(weekday) * rain)) 0

let () =
  let mm = Array.init 365 (fun d -> d * d mod 41) and weights = [| 1; 1; 1; 1; 2; 5; 5 |] in
  let total = ref 0 in
  for i = 1 to 400 do total := !total + tally weights (i mod 30) mm done;
  Printf.printf "%d\n" !total
