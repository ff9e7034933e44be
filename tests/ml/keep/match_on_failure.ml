(* A branch that never returns has every type, so a call of one of its parts draws a warning. *)
let missing name = failwith name

let rec actions l = match l with [] -> [] | x :: r -> (x, fun () -> print_int x) :: actions r
let found l = if l = [] then missing "nothing" else actions l
let first l = match found l with [] -> 0 | (x, act) :: _ -> act (); x

let () = print_int (first (Sys.opaque_identity [ 1; 2 ]))
