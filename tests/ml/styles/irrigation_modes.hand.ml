(* The producer is chosen by a match, and a local function consumes it. *)
type mode = Off | Drip of int | Burst of { times : int; litres : int }
type schedule = Done | Water of int * schedule | Rest of schedule

let rec drip n = if n <= 0 then Done else Water (1, Rest (drip (n - 1)))
let rec burst n litres = if n <= 0 then Rest Done else Water (litres + n, burst (n - 1) litres)

let moisture start mode =
  match mode with
  | Off -> start * 9 / 10
  | Drip n ->
      let rec go level n = if n <= 0 then level else go ((level + 3) * 9 / 10) (n - 1) in
      go start n
  | Burst { times; litres } ->
      let rec go level n = if n <= 0 then level * 9 / 10 else go (level + (3 * (litres + n))) (n - 1) in
      go start times

let () =
  let modes = [| Off; Drip 300; Burst { times = 250; litres = 4 } |] in
  let total = ref 0 in
  for bed = 1 to 1500 do total := !total + moisture bed modes.(bed mod 3) done;
  Printf.printf "%d\n" !total
