(* The impure stage comes first: a map that draws ticket numbers, then a filter and a length. *)
let dispenser = ref 0
let draw () = incr dispenser; !dispenser

let lucky_visitors ages =
  let tickets = List.map (fun age -> (age, draw ())) ages in
  let winners = List.filter (fun (age, ticket) -> age >= 18 && ticket mod 7 = 0) tickets in
  List.length winners

let () =
  let ages = List.init 300 (fun i -> i * 11 mod 80) in
  let total = ref 0 in
  for _ = 1 to 500 do total := !total + lucky_visitors ages done;
  Printf.printf "%d of %d\n" !total !dispenser
