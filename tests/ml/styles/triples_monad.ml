(* A list-monad comprehension with >>= and a guard enumerates Pythagorean triples, which are summed. *)
let ( >>= ) l f = List.concat_map f l
let guard ok = if ok then [ () ] else []
let rec ( -- ) (a : int) b = if a > b then [] else a :: (a + 1 -- b)

let triples n =
  1 -- n >>= fun a ->
  a -- n >>= fun b ->
  b -- n >>= fun c ->
  guard ((a * a) + (b * b) = c * c) >>= fun () -> [ (a, b, c) ]

let perimeters n =
  List.fold_left (fun sum (a, b, c) -> sum + a + b + c) 0 (triples n)

let () = Printf.printf "%d\n" (perimeters (Sys.opaque_identity 130))
