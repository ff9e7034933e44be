(* A producer chosen by match, with append and cons, feeds a consumer that looks at adjacent pairs. *)
type trip = One_way | Return | Express of int

let rec mileage acc = function
  | a :: (b :: _ as rest) -> mileage (acc + abs (b - a)) rest
  | [ _ ] | [] -> acc

let trip_length depot trip stops =
  let k = match trip with Express k -> k | One_way | Return -> min_int in
  let rec go acc prev = function
    | [] -> (match trip with Return -> acc + abs (depot - prev) | One_way | Express _ -> acc)
    | s :: rest -> if s mod 8 >= k then go (acc + abs (s - prev)) s rest else go acc prev rest
  in
  go 0 depot stops

let () =
  let stops = List.init 400 (fun i -> i * 61 mod 503) in
  let t = ref 0 in
  for r = 1 to 1200 do
    t := !t + trip_length r (match r mod 3 with 0 -> One_way | 1 -> Return | _ -> Express (r mod 5)) stops
  done;
  Printf.printf "%d\n" !t
