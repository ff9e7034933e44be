(* List.map2 of two List.init lists of one length, then for_all. *)
let on_pace laps base slack =
  let target = List.init laps (fun lap -> base + (lap / 4)) in
  let actual = List.init laps (fun lap -> base + (lap * lap mod 37)) in
  List.map2 ( - ) actual target |> List.for_all (fun lost -> lost <= slack)

let () =
  let ok = ref 0 in
  for team = 1 to 1200 do if on_pace (50 + (team mod 100)) 62 (team mod 45) then incr ok done;
  Printf.printf "%d\n" !ok
