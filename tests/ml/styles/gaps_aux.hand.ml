(* Two local aux loops with accumulators and a final reverse, one after the other. *)
let gaps start stamps =
  let rec aux prev acc = function [] -> List.rev acc | t :: ts -> aux t ((t - prev) :: acc) ts in
  aux start [] stamps
let longer_than limit l =
  let rec aux acc = function
    | [] -> List.rev acc
    | g :: gs when g > limit -> aux (g :: acc) gs
    | _ :: gs -> aux acc gs
  in
  aux [] l

let outages limit stamps =
  let rec aux prev acc = function
    | [] -> List.rev acc
    | t :: ts -> let g = t - prev in aux t (if g > limit then g :: acc else acc) ts
  in
  aux 0 [] stamps

let () =
  let stamps = List.init 1000 (fun k -> (k * 10) + (k * k mod 9)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = Hashtbl.hash (Sys.opaque_identity (outages (8 + i mod 8) stamps)) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
