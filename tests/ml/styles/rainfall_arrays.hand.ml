(* Array.to_list, List.mapi and filter into a fold that indexes a table of weights. *)
let tally bins threshold (mm : int array) =
  let acc = ref 0 in
  for day = 0 to Array.length mm - 1 do
    let rain = mm.(day) in
    if rain >= threshold then acc := !acc + (bins.(day mod 7) * rain)
  done;
  !acc

let () =
  let mm = Array.init 365 (fun d -> d * d mod 41) and weights = [| 1; 1; 1; 1; 2; 5; 5 |] in
  let total = ref 0 in
  for i = 1 to 400 do total := !total + tally weights (i mod 30) mm done;
  Printf.printf "%d\n" !total
