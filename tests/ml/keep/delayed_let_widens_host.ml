(* A producer that moves past a recursive call keeps its free variables in that call's frame. *)
let rec go p n l =
  if n = 0 then 0
  else
    let q = (p, n - 1, l) in
    let a = n * 3 and b = n * 5 and c = n * 7 and d = n * 11 and e = n * 13 in
    let v = List.map (fun x -> (x * a) + (x * b) + (x * c) + (x * d) + (x * e)) l in
    let p, m, k = Sys.opaque_identity q in
    let r = go p m k in
    List.fold_left ( + ) r v

let () = print_int (go 1 240_000 [ 1 ])
