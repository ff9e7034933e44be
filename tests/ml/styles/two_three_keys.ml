(* A 2-3 tree is listed in order with an accumulator, and the list is hashed. *)
type t23 = Tip | Two of t23 * int * t23 | Three of t23 * int * t23 * int * t23
let keys t =
  let rec go t acc =
    match t with
    | Tip -> acc
    | Two (l, k, r) -> go l (k :: go r acc)
    | Three (l, j, m, k, r) -> go l (j :: go m (k :: go r acc))
  in
  go t []
let rec fingerprint h = function [] -> h | k :: r -> fingerprint ((h * 33) lxor k) r

let etag seed t = fingerprint seed (keys t)

let rec fill d k = if d = 0 then Tip else if k land 1 = 0 then Two (fill (d - 1) (k + 1), k, fill (d - 1) (k + 2)) else Three (fill (d - 1) (k + 1), k, fill (d - 1) (k + 2), k + 1, fill (d - 1) (k + 3))

let () =
  let t = fill 8 1 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = etag i t in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
