(* The moves of Hanoi are built with a hand-written append and only summed. *)
type peg = Left | Middle | Right
type moves = Solved | Move of int * peg * peg * moves

let rec ( ++ ) a b = match a with Solved -> b | Move (d, s, t, rest) -> Move (d, s, t, rest ++ b)

let rec solve n src dst via =
  if n <= 0 then Solved else solve (n - 1) src via dst ++ Move (n, src, dst, solve (n - 1) via dst src)

let distance a b = match (a, b) with Left, Right | Right, Left -> 2 | _ -> 1
let rec work acc = function Solved -> acc | Move (d, s, t, rest) -> work (acc + (d * distance s t)) rest

let effort discs =
  let rec go acc n src dst via =
    if n <= 0 then acc else go (go acc (n - 1) src via dst + (n * distance src dst)) (n - 1) via dst src
  in
  go 0 discs Left Right Middle

let () = for discs = 8 to 14 do Printf.printf "%d: %d\n" discs (effort discs) done
