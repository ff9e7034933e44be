(* A score of polymorphic variants is transposed, slowed and measured. *)
let rec transpose k = function
  | `Note (p, d) -> `Note (p + k, d)
  | `Rest d -> `Rest d
  | `Then (a, b) -> `Then (transpose k a, transpose k b)
  | `With (a, b) -> `With (transpose k a, transpose k b)
let rec slower f = function
  | `Note (p, d) -> `Note (p, d * f)
  | `Rest d -> `Rest (d * f)
  | `Then (a, b) -> `Then (slower f a, slower f b)
  | `With (a, b) -> `With (slower f a, slower f b)
let rec effort = function
  | `Note (p, d) -> p * d
  | `Rest _ -> 0
  | `Then (a, b) -> effort a + effort b
  | `With (a, b) -> max (effort a) (effort b)

let rec rehearse k = function
  | `Note (p, d) -> (p + k) * (d * 2)
  | `Rest _ -> 0
  | `Then (a, b) -> rehearse k a + rehearse k b
  | `With (a, b) -> max (rehearse k a) (rehearse k b)

let rec canon d = if d = 0 then `Then (`Note (60, 2), `Rest 1) else if d mod 3 = 0 then `With (canon (d - 1), canon (d - 1)) else `Then (canon (d - 1), canon (d - 1))

let () =
  let score = canon 8 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = rehearse i score in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
