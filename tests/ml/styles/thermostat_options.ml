(* Option.bind, map, to_result and Result.map, fold in a chain build no options or results. *)
let reading raw = if raw land 15 = 0 then None else Some (raw mod 600)
let plausible tenths = if tenths < 450 then Some tenths else None

let valve target raw =
  Option.bind (reading raw) plausible
  |> Option.map (fun t -> target - t)
  |> Option.to_result ~none:raw
  |> Result.map (fun gap -> if gap > 0 then gap * 3 else 0)
  |> Result.fold ~ok:Fun.id ~error:(fun code -> -(code land 7))

let () =
  let total = ref 0 in
  for raw = 1 to 150_000 do total := !total + valve 210 raw done;
  Printf.printf "%d\n" !total
