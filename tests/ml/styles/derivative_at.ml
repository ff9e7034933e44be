(* A symbolic derivative, which shares its input, is evaluated at a point. *)
type term = X | K of int | Sum of term * term | Prod of term * term
let rec deriv = function
  | X -> K 1
  | K _ -> K 0
  | Sum (f, g) -> Sum (deriv f, deriv g)
  | Prod (f, g) -> Sum (Prod (deriv f, g), Prod (f, deriv g))
let rec at x = function X -> x | K n -> n | Sum (f, g) -> at x f + at x g | Prod (f, g) -> at x f * at x g

let slope f x = at x (deriv f)

let rec poly d = if d = 0 then Sum (X, K 3) else if d mod 2 = 0 then Sum (poly (d - 1), poly (d - 1)) else Prod (poly (d - 1), poly (d - 1))

let () =
  let f = poly 8 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = slope f i in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
