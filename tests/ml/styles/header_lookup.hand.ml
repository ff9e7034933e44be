(* An association list is normalised, filtered and searched, ending in Option stages. *)
let timeout wanted defaults overrides =
  let rec second = function [] -> 30 | (k, v) :: r -> if v >= 0 && k land 1023 = wanted then v else second r in
  let rec first = function [] -> second defaults | (k, v) :: r -> if v >= 0 && k land 1023 = wanted then v else first r in
  first overrides

let () =
  let defaults = List.init 400 (fun k -> (k, k - 20)) and overrides = List.init 100 (fun k -> (1024 + (3 * k), k)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = timeout i defaults overrides in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
