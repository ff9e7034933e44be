(* A producer chosen by match, with append and cons, feeds a consumer that looks at adjacent pairs. *)
type trip = One_way | Return | Express of int

let rec mileage acc = function
  | a :: (b :: _ as rest) -> mileage (acc + abs (b - a)) rest
  | [ _ ] | [] -> acc

let trip_length depot trip stops =
  let route =
    match trip with
    | One_way -> stops
    | Return -> stops @ [ depot ]
    | Express k -> List.filter (fun s -> s mod 8 >= k) stops
  in
  mileage 0 (depot :: route)

let () =
  let stops = List.init 400 (fun i -> i * 61 mod 503) in
  let t = ref 0 in
  for r = 1 to 1200 do
    t := !t + trip_length r (match r mod 3 with 0 -> One_way | 1 -> Return | _ -> Express (r mod 5)) stops
  done;
  Printf.printf "%d\n" !t
