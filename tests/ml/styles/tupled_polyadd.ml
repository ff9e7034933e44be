(* Standard ML style, with tupled arguments: scale, zip and Horner's rule. *)
let rec scale (k, p) = match p with [] -> [] | c :: cs -> (k * c) :: scale (k, cs)
let rec zip = function x :: xs, y :: ys -> (x, y) :: zip (xs, ys) | _ -> []
let rec horner (x, acc, l) = match l with [] -> acc | (a, b) :: r -> horner (x, (acc * x) + a + b, r)

let combine (k, p, q) = horner (3, 0, zip (scale (k, p), q))

let () =
  let p = List.init 600 succ and q = List.init 550 (fun k -> k mod 7) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = combine (i, p, q) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
