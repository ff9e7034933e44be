(* Closures as data: a list of pricing rules is built, then applied in order. *)
type promo = Percent of int | Coupon of int | Floor of int

let to_rule = function
  | Percent p -> fun price -> price - (price * p / 100)
  | Coupon c -> fun price -> price - c
  | Floor f -> fun price -> if price < f then f else price

let final_price promos price =
  let rules = List.map to_rule promos in
  List.fold_left (fun price rule -> rule price) price rules

let () =
  let promos = List.init 30 (fun i -> match i mod 3 with 0 -> Percent (i mod 7) | 1 -> Coupon i | _ -> Floor (i * 10)) in
  let t = ref 0 in
  for p = 1 to 5000 do t := !t + final_price promos p done;
  Printf.printf "%d\n" !t
