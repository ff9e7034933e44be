(* Pagination: take after drop after a hand-written map to records. *)
type hit = { id : int; score : int }
let rec rank bias = function [] -> [] | id :: r -> { id; score = (id * bias) land 255 } :: rank bias r
let rec drop n l = match l with _ :: r when n > 0 -> drop (n - 1) r | _ -> l
let rec take n l = if n = 0 then [] else match l with [] -> [] | x :: r -> x :: take (n - 1) r

let page bias number ids =
  let rec go n l = if n = 0 then [] else match l with [] -> [] | id :: r -> { id; score = (id * bias) land 255 } :: go (n - 1) r in
  go 20 (drop (number * 20) ids)

let () =
  let ids = List.init 800 Fun.id in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = List.fold_left (fun a h -> a + h.id + h.score) 0 (Sys.opaque_identity (page i (i mod 30) ids)) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
