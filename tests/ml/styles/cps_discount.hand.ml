(* A map in continuation-passing style feeds a tail-recursive total. *)
let rec map_k f l k = match l with [] -> k [] | x :: r -> map_k f r (fun r' -> k (f x :: r'))
let rec total acc = function [] -> acc | x :: r -> total (acc + x) r

let taxed rate prices =
  let rec go acc = function [] -> acc | p :: r -> go (acc + (p + (p * rate / 100))) r in
  go 0 prices

let () =
  let prices = List.init 800 (fun k -> k * 13 mod 500) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = taxed i prices in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
