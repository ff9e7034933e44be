(* List.partition splits a ledger and both halves are consumed once. *)
type entry = { amount : int; credit : bool }
let sum entries = List.fold_left (fun s e -> s + e.amount) 0 entries

let balance fee entries =
  let credits, debits = List.partition (fun e -> e.credit) entries in
  sum credits - sum debits - (fee * List.length debits)

let () =
  let entries = List.init 400 (fun i -> { amount = i * 17 mod 230; credit = i mod 3 <> 0 }) in
  let t = ref 0 in
  for r = 1 to 600 do t := !t + balance (r mod 5) entries done;
  Printf.printf "%d\n" !t
