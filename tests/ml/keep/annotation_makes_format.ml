(* Only a result annotation makes these literals formats. *)
let f l =
  l |> List.filter (fun x -> x > 0)
  |> List.map (fun x : (unit, out_channel, unit) format -> if x > 1 then "big" else "small")
let () = List.iter Printf.printf (f [ 1 ])
