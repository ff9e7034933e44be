(* Formulas go to negation normal form by two mutual functions, then are evaluated. *)
type prop = Atom of int | Not of prop | And of prop * prop | Or of prop * prop | Imp of prop * prop
type nnf = Lit of bool * int | Conj of nnf * nnf | Disj of nnf * nnf
let rec pos = function
  | Atom v -> Lit (true, v)
  | Not p -> neg p
  | And (p, q) -> Conj (pos p, pos q)
  | Or (p, q) -> Disj (pos p, pos q)
  | Imp (p, q) -> Disj (neg p, pos q)
and neg = function
  | Atom v -> Lit (false, v)
  | Not p -> pos p
  | And (p, q) -> Disj (neg p, neg q)
  | Or (p, q) -> Conj (neg p, neg q)
  | Imp (p, q) -> Conj (pos p, neg q)
let rec holds bits = function
  | Lit (sign, v) -> (bits land (1 lsl v) <> 0) = sign
  | Conj (p, q) -> holds bits p && holds bits q
  | Disj (p, q) -> holds bits p || holds bits q

let satisfies bits p =
  let rec yes = function
    | Atom v -> bits land (1 lsl v) <> 0
    | Not p -> no p
    | And (p, q) -> yes p && yes q
    | Or (p, q) -> yes p || yes q
    | Imp (p, q) -> no p || yes q
  and no = function
    | Atom v -> bits land (1 lsl v) = 0
    | Not p -> yes p
    | And (p, q) -> no p || no q
    | Or (p, q) -> no p && no q
    | Imp (p, q) -> yes p && no q
  in
  yes p

let rec formula d k =
  if d = 0 then Atom (k mod 8)
  else
    let p = formula (d - 1) (k + 1) and q = formula (d - 1) (k * 3) in
    match k mod 3 with 0 -> And (p, Not q) | 1 -> Or (p, q) | _ -> Imp (p, q)

let () =
  let p = formula 9 1 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = Bool.to_int (satisfies i p) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
