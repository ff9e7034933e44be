(* Floats: two series are combined, subtracted, squared and summed through let-bound lists. *)
let rms_error predicted observed =
  let pairs = List.combine predicted observed in
  let errors = List.map (fun (p, o) -> p -. o) pairs in
  let squares = List.map (fun e -> e *. e) errors in
  sqrt (List.fold_left ( +. ) 0. squares /. float (List.length observed))

let () =
  let a = List.init 300 (fun i -> sin (float i)) and b = List.init 300 (fun i -> cos (float i)) in
  let t = ref 0. in
  for _ = 1 to 400 do t := !t +. rms_error a b done;
  Printf.printf "%.9f\n" !t;
  try ignore (rms_error a [ 1. ]) with Invalid_argument m -> print_endline m
