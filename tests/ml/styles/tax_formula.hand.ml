(* A formula interpreter run on a constant tariff, with an environment list. *)
type formula =
  | Lit of int
  | Ref of int
  | Percent of int * formula
  | Minus of formula * formula
  | Sum of formula * formula
  | AtLeastZero of formula
  | Define of formula * formula

let rec slot env i = match env with [] -> 0 | v :: up -> if i = 0 then v else slot up (i - 1)

let rec value env = function
  | Lit n -> n
  | Ref i -> slot env i
  | Percent (p, f) -> value env f * p / 100
  | Minus (a, b) -> value env a - value env b
  | Sum (a, b) -> value env a + value env b
  | AtLeastZero f -> let v = value env f in if v < 0 then 0 else v
  | Define (d, body) -> value (value env d :: env) body

let tariff =
  Define (AtLeastZero (Minus (Ref 0, Ref 1)),
    Sum (Percent (20, Ref 0), Percent (22, AtLeastZero (Minus (Ref 0, Lit 37_700)))))

let tax ~income ~allowance =
  let taxable = let v = income - allowance in if v < 0 then 0 else v in
  let upper = let v = taxable - 37_700 in if v < 0 then 0 else v in
  (taxable * 20 / 100) + (upper * 22 / 100)

let () =
  let total = ref 0 in
  for income = 1 to 100_000 do total := !total + tax ~income ~allowance:(12_000 + (income land 511)) done;
  Printf.printf "%d\n" !total
