(* A game tree is generated to a depth and scored by two mutual players. *)
type game = Over of int | Turn of game * game
let rec unfold depth pos = if depth <= 0 then Over (pos mod 101) else Turn (unfold (depth - 1) ((pos * 3) + 1), unfold (depth - 1) (pos + 7))
let rec best = function Over v -> v | Turn (a, b) -> Int.max (worst a) (worst b)
and worst = function Over v -> -v | Turn (a, b) -> Int.min (best a) (best b)

let value depth pos =
  let rec hi d p = if d <= 0 then p mod 101 else Int.max (lo (d - 1) ((p * 3) + 1)) (lo (d - 1) (p + 7))
  and lo d p = if d <= 0 then -(p mod 101) else Int.min (hi (d - 1) ((p * 3) + 1)) (hi (d - 1) (p + 7)) in
  hi depth pos

let () =
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = value (Sys.opaque_identity 10) i in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
