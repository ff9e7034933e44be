(* The producer is chosen by a match, and a local function consumes it. *)
type mode = Off | Drip of int | Burst of { times : int; litres : int }
type schedule = Done | Water of int * schedule | Rest of schedule

let rec drip n = if n <= 0 then Done else Water (1, Rest (drip (n - 1)))
let rec burst n litres = if n <= 0 then Rest Done else Water (litres + n, burst (n - 1) litres)

let moisture start mode =
  let rec soak level = function
    | Done -> level
    | Water (l, next) -> soak (level + (3 * l)) next
    | Rest next -> soak (level * 9 / 10) next
  in
  let schedule =
    match mode with
    | Off -> Rest Done
    | Drip n -> drip n
    | Burst { times; litres } -> burst times litres
  in
  soak start schedule

let () =
  let modes = [| Off; Drip 300; Burst { times = 250; litres = 4 } |] in
  let total = ref 0 in
  for bed = 1 to 1500 do total := !total + moisture bed modes.(bed mod 3) done;
  Printf.printf "%d\n" !total
