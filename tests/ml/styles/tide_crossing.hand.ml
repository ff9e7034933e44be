(* Two generated series are zipped and searched with an early exit. *)
type series = End | Sample of int * series

let rec tide hour last = if hour > last then End else Sample (200 + (hour * 53 mod 170), tide (hour + 1) last)
let rec draught cm n = if n <= 0 then End else Sample (cm, draught (cm + 1) (n - 1))

let rec clearance a b =
  match (a, b) with
  | Sample (water, a'), Sample (hull, b') -> Sample (water - hull, clearance a' b')
  | End, _ | _, End -> End

let rec first_aground i = function
  | End -> None
  | Sample (gap, _) when gap < 0 -> Some i
  | Sample (_, later) -> first_aground (i + 1) later

let check start cm =
  let rec go i hour cm n =
    if hour > start + 240 || n <= 0 then None
    else if 200 + (hour * 53 mod 170) - cm < 0 then Some i
    else go (i + 1) (hour + 1) (cm + 1) (n - 1)
  in
  go 0 start cm 200

let () =
  let score = ref 0 in
  for s = 1 to 600 do
    match check s (s mod 150) with None -> incr score | Some i -> score := !score + i
  done;
  Printf.printf "%d\n" !score
