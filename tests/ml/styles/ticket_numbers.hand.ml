(* The impure stage comes first: a map that draws ticket numbers, then a filter and a length. *)
let dispenser = ref 0
let draw () = incr dispenser; !dispenser

let lucky_visitors ages =
  let rec go n = function
    | [] -> n
    | age :: rest -> let ticket = draw () in go (if age >= 18 && ticket mod 7 = 0 then n + 1 else n) rest
  in
  go 0 ages

let () =
  let ages = List.init 300 (fun i -> i * 11 mod 80) in
  let total = ref 0 in
  for _ = 1 to 500 do total := !total + lucky_visitors ages done;
  Printf.printf "%d of %d\n" !total !dispenser
