type tree = Tip of int | Fork of tree * tree

let rec grow depth index =
  if depth = 0 then Tip (7 + (index * 7919 mod 1009))
  else Fork (grow (depth - 1) (2 * index), grow (depth - 1) ((2 * index) + 1))

let rec low = function Tip n -> n | Fork (a, b) -> Int.min (low a) (low b)

let rec replace least = function
  | Tip _ -> Tip least
  | Fork (a, b) -> Fork (replace least a, replace least b)

let rec sum = function Tip n -> n | Fork (a, b) -> sum a + sum b

let main n =
  let tree = grow n 1 in
  sum (replace (low tree) tree)

let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
