(* One tuple lives across the recursive call; its six parts make a wider frame. *)
let rec f n a b c =
  if n = 0 then 0
  else
    match Some (a + n, b + n, c + n, a * n, b * n, c * n) with
    | None -> 0
    | Some t ->
        let r = f (n - 1) a b c in
        let p, q, s, u, v, w = t in
        r + p + q + s + u + v + w
let () = print_int (f 400_000 1 2 3)
