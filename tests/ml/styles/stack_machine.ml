(* An expression is compiled to stack code with an accumulator, and its size in bytes found. *)
type expr = Int of int | Neg of expr | Add of expr * expr
type instr = Push of int | Negate | Plus
let rec emit e rest =
  match e with Int n -> Push n :: rest | Neg a -> emit a (Negate :: rest) | Add (a, b) -> emit a (emit b (Plus :: rest))
let rec bytes acc = function
  | [] -> acc
  | Push n :: r when n < 128 -> bytes (acc + 2) r
  | Push _ :: r -> bytes (acc + 5) r
  | (Negate | Plus) :: r -> bytes (acc + 1) r

let end_address origin e = bytes origin (emit e [])

let rec big d k = if d = 0 then Int k else Add (big (d - 1) (k * 2), Neg (big (d - 1) (k + 1)))

let () =
  let e = big 9 1 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = end_address i e in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
