(* A flat record of three floats takes four words; as three arguments they take six. *)
type p = { x : float; y : float; z : float }
let rec go n p = if n = 0 then p.x +. p.y +. p.z else go (n - 1) { x = p.y +. 1.; y = p.z +. 1.; z = p.x +. 1. }
let f n a = go n { x = a; y = a; z = a }
let () = print_float (f 10000 1.)
