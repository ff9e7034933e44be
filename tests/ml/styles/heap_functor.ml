(* In a functor body, a heap is flattened through an accumulator and then counted. *)
module type PRIORITY = sig type t val rank : t -> int end

module Heap (P : PRIORITY) = struct
  type t = Empty | Node of t * P.t * t

  let rec merge a b =
    match (a, b) with
    | Empty, h | h, Empty -> h
    | Node (l, x, r), Node (_, y, _) when P.rank x <= P.rank y -> Node (merge r b, x, l)
    | _, Node (l, y, r) -> Node (merge r a, y, l)

  let add x h = merge (Node (Empty, x, Empty)) h

  let rec collect h acc = match h with Empty -> acc | Node (l, x, r) -> collect l (x :: collect r acc)
  let rec count_below limit n = function
    | [] -> n
    | x :: rest -> count_below limit (if P.rank x < limit then n + 1 else n) rest

  let urgent limit h = count_below limit 0 (collect h [])
end

module Triage = Heap (struct type t = int let rank x = x mod 100 end)

let () =
  let h = ref Triage.Empty in
  for i = 1 to 500 do h := Triage.add (i * 7919) !h done;
  let total = ref 0 in
  for limit = 1 to 600 do total := !total + Triage.urgent (limit mod 100) !h done;
  Printf.printf "%d\n" !total
