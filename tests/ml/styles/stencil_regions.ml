(* Regions are closures: a shape tree is compiled to a predicate that is used once. *)
type shape = Disc of int | Band of int * int | Moved of int * shape | Both of shape * shape | Either of shape * shape

let rec region = function
  | Disc r -> fun x y -> (x * x) + (y * y) <= r * r
  | Band (lo, hi) -> fun _ y -> lo <= y && y <= hi
  | Moved (dx, s) -> let inside = region s in fun x y -> inside (x - dx) y
  | Both (a, b) -> let p = region a and q = region b in fun x y -> p x y && q x y
  | Either (a, b) -> let p = region a and q = region b in fun x y -> p x y || q x y

let hit shape x y = region shape x y

let rec chain n = if n = 0 then Disc 5 else Either (Both (Disc (n + 3), Band (-2, n)), Moved (7, chain (n - 1)))

let () =
  let s = chain (Sys.opaque_identity 8) in
  let inked = ref 0 in
  for y = -20 to 20 do
    for x = -20 to 80 do if hit s x y then incr inked done
  done;
  Printf.printf "%d\n" !inked
