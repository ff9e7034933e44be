(* Only the flow of values between the stages shows that the comparisons are of integers. *)
let report out limit l =
  l |> List.filter (fun x -> x > limit) |> List.iter (fun x -> Buffer.add_string out (Printf.sprintf "%d" x))

let tally bins limit (rain : int array) =
  Array.to_list rain |> List.mapi (fun day mm -> (day, mm)) |> List.filter (fun (_, mm) -> mm >= limit)
  |> List.fold_left (fun acc (day, _) -> acc + bins.(day mod 3)) 0

let () =
  let l = List.init 1000 Fun.id and out = Buffer.create 16 and total = ref 0 in
  let rain = Array.of_list l in
  for limit = 800 to 999 do
    Buffer.clear out;
    report out limit l;
    total := !total + Buffer.length out + tally [| 1; 2; 3 |] limit rain
  done;
  print_int !total
(* eqs-expect: rewritten *)
