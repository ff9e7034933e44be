(* eqs-expect: rewritten *)
(* The annotation in the site decides the order of the labels of `g`. *)
let f g l = let n = List.length (List.filter (fun (v : a:int -> b:int -> int) -> v == g) l) in n + g ~b:1 ~a:2
let () = print_int (f (fun ~a ~b -> a - b) [])
