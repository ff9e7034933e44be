(* A fold that raises on overspending runs under try, and the handler has a pipeline too. *)
exception Over of int

let spend budget prices =
  try
    prices
    |> List.map (fun p -> p + (p / 5))
    |> List.fold_left (fun spent p -> if spent + p > budget then raise (Over spent) else spent + p) 0
  with Over spent -> -spent - List.length (List.filter (fun p -> p > 40) prices)

let () =
  let prices = List.init 300 (fun i -> i * 23 mod 97) in
  let t = ref 0 in
  for r = 1 to 800 do t := !t + spend (r * 30) prices done;
  Printf.printf "%d\n" !t
