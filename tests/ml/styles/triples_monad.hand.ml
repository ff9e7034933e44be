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
  let sum = ref 0 in
  for a = 1 to n do for b = a to n do for c = b to n do
    if (a * a) + (b * b) = c * c then sum := !sum + a + b + c
  done done done;
  !sum

let () = Printf.printf "%d\n" (perimeters (Sys.opaque_identity 130))
