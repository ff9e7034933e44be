(* A producer that looks at two neighbours feeds a filter and a maximum, inside a loop. *)
let rec legs = function
  | a :: (b :: _ as rest) -> (b - a) :: legs rest
  | [ _ ] | [] -> []

let rec keep p = function [] -> [] | x :: xs -> if p x then x :: keep p xs else keep p xs
let rec longest (best : int) = function [] -> best | x :: xs -> longest (if x > best then x else best) xs

let () =
  let readings = List.init 500 (fun i -> (i * 400) + (i * i mod 311)) in
  let total = ref 0 in
  for range = 200 to 700 do
    let best = longest 0 (keep (fun km -> km <= range) (legs readings)) in
    total := !total + best
  done;
  Printf.printf "%d\n" !total
