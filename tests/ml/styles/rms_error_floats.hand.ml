(* Floats: two series are combined, subtracted, squared and summed through let-bound lists. *)
let rms_error predicted observed =
  let rec go sum ps os =
    match (ps, os) with
    | [], [] -> sum
    | p :: ps, o :: os -> let e = p -. o in go (sum +. (e *. e)) ps os
    | _ -> invalid_arg "List.combine"
  in
  sqrt (go 0. predicted observed /. float (List.length observed))

let () =
  let a = List.init 300 (fun i -> sin (float i)) and b = List.init 300 (fun i -> cos (float i)) in
  let t = ref 0. in
  for _ = 1 to 400 do t := !t +. rms_error a b done;
  Printf.printf "%.9f\n" !t;
  try ignore (rms_error a [ 1. ]) with Invalid_argument m -> print_endline m
