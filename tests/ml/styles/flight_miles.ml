(* A long List pipeline over records: filter, concat_map, filter_map, map and fold. *)
type leg = { miles : int; cabin : [ `Economy | `Business | `Award ] }
type trip = { year : int; legs : leg list }
let earned leg = match leg.cabin with `Economy -> Some leg.miles | `Business -> Some (2 * leg.miles) | `Award -> None

let balance since trips =
  trips
  |> List.filter (fun t -> t.year >= since)
  |> List.concat_map (fun t -> t.legs)
  |> List.filter_map earned
  |> List.map (Int.max 500)
  |> List.fold_left ( + ) 0

let () =
  let trips = List.init 200 (fun k -> { year = k mod 20; legs = [ { miles = k * 9; cabin = `Economy }; { miles = k; cabin = `Business }; { miles = 7; cabin = `Award } ] }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = balance (i mod 10) trips in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
