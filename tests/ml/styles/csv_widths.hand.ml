(* Lines are split into fields, measured, and the widest found; only the split must stay. *)
let widest pad lines =
  let rec width acc = function [] -> acc | f :: r -> width (acc + (String.length f + pad)) r in
  List.fold_left (fun m l -> if l <> "" then max m (width 0 (String.split_on_char ',' l)) else m) 0 lines

let () =
  let lines = List.init 100 (fun k -> if k mod 9 = 0 then "" else Printf.sprintf "%d,ab,%d,x" k (k * k)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = widest i lines in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
