(* Option.bind, map, to_result and Result.map, fold in a chain build no options or results. *)
let reading raw = if raw land 15 = 0 then None else Some (raw mod 600)
let plausible tenths = if tenths < 450 then Some tenths else None

let valve target raw =
  if raw land 15 = 0 || raw mod 600 >= 450 then -(raw land 7)
  else
    let gap = target - (raw mod 600) in
    if gap > 0 then gap * 3 else 0

let () =
  let total = ref 0 in
  for raw = 1 to 150_000 do total := !total + valve 210 raw done;
  Printf.printf "%d\n" !total
