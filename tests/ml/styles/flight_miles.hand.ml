(* A long List pipeline over records: filter, concat_map, filter_map, map and fold. *)
type leg = { miles : int; cabin : [ `Economy | `Business | `Award ] }
type trip = { year : int; legs : leg list }
let earned leg = match leg.cabin with `Economy -> Some leg.miles | `Business -> Some (2 * leg.miles) | `Award -> None

let balance since trips =
  let rec legs acc = function
    | [] -> acc
    | { cabin = `Economy; miles } :: r -> legs (acc + Int.max 500 miles) r
    | { cabin = `Business; miles } :: r -> legs (acc + Int.max 500 (2 * miles)) r
    | { cabin = `Award; _ } :: r -> legs acc r
  in
  List.fold_left (fun acc t -> if t.year >= since then legs acc t.legs else acc) 0 trips

let () =
  let trips = List.init 200 (fun k -> { year = k mod 20; legs = [ { miles = k * 9; cabin = `Economy }; { miles = k; cabin = `Business }; { miles = 7; cabin = `Award } ] }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = balance (i mod 10) trips in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
