(* Written in stages, for the reader. After eqs, no list is built between them. *)
let rec range low high = if low > high then [] else low :: range (low + 1) high
let is_odd n = n land 1 = 1

let odd_squares n =
  range 1 n |> List.filter is_odd |> List.map (fun k -> k * k) |> List.fold_left ( + ) 0

let double price = if price < 0 then raise Exit else 2 * price
let double_total prices = List.fold_left ( + ) 0 (List.map double prices)
let positive n = if n > 0 then n else raise Not_found
