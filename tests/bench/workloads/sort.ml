let rec random n seed = if n = 0 then [] else seed :: random (n - 1) (seed * 48271 mod 2147483647)

let rec odds = function [] -> [] | x :: rest -> x :: evens rest
and evens = function [] -> [] | _ :: rest -> odds rest

let rec merge (a : int list) b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys

let rec sort = function
  | ([] | [ _ ]) as short -> short
  | _ :: tail as whole -> merge (sort (odds whole)) (sort (odds tail))

let main n = List.fold_left (fun hash x -> ((hash * 31) + x) mod 1000000007) 0 (sort (random n 1))
let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
