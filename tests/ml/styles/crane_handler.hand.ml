(* A consumer that raises sits under try, and the handler runs a second pipeline. *)
exception Overload of int
type stack = Deck | Box of int * stack

let rec with_tare tare = function Deck -> Deck | Box (w, below) -> Box (w + tare, with_tare tare below)
let rec lighter_than m = function
  | Deck -> Deck
  | Box (w, below) -> if w < m then Box (w, lighter_than m below) else lighter_than m below

let rec hoist limit carried = function
  | Deck -> carried
  | Box (w, below) -> if w > limit then raise (Overload w) else hoist limit (carried + w) below

let rec height = function Deck -> 0 | Box (_, below) -> 1 + height below

let unload tare s =
  let rec lift carried = function
    | Deck -> carried
    | Box (w, below) -> let w = w + tare in if w > 1000 then raise (Overload w) else lift (carried + w) below
  in
  let rec count m = function Deck -> 0 | Box (w, below) -> if w < m then 1 + count m below else count m below in
  try lift 0 s with Overload w -> -count (w / 2) s

let rec pile n = if n = 0 then Deck else Box (n * 41 mod 900, pile (n - 1))

let () =
  let s = pile 400 and total = ref 0 in
  for i = 1 to 900 do total := !total + unload (i mod 200) s done;
  Printf.printf "%d\n" !total
