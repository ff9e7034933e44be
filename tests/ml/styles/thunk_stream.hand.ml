(* An infinite stream with thunked tails is mapped, filtered and summed over a prefix. *)
type 'a stream = Cons of 'a * (unit -> 'a stream)
let rec from n = Cons (n, fun () -> from (n + 1))
let rec smap f (Cons (x, tl)) = Cons (f x, fun () -> smap f (tl ()))
let rec sfilter p (Cons (x, tl)) = if p x then Cons (x, fun () -> sfilter p (tl ())) else sfilter p (tl ())
let rec sum_first n acc (Cons (x, tl)) = if n <= 1 then acc + x else sum_first (n - 1) (acc + x) (tl ())

let odd_triangles start n =
  let rec go k n acc =
    let t = k * (k + 1) / 2 in
    if t land 1 <> 1 then go (k + 1) n acc else if n <= 1 then acc + t else go (k + 1) (n - 1) (acc + t)
  in
  go start n 0

let () =
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = odd_triangles i (Sys.opaque_identity 300) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
