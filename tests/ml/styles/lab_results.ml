(* A list of results is mapped, turned into options and sequences, and summed in a local function. *)
type fault = Haemolysed | Too_small of int

let assay dilution volume =
  if volume mod 11 = 0 then Error Haemolysed
  else if volume < 20 then Error (Too_small volume)
  else Ok (volume * dilution)

let plate_total dilution rows =
  let row_total volumes =
    List.to_seq volumes
    |> Seq.map (assay dilution)
    |> Seq.map (Result.map (fun level -> level - 4))
    |> Seq.flat_map Result.to_seq
    |> Seq.fold_left ( + ) 0
  in
  List.fold_left ( + ) 0 (List.map row_total rows)

let () =
  let rows = List.init 8 (fun r -> List.init 12 (fun c -> ((r * 31) + (c * 7)) mod 100)) in
  let total = ref 0 in
  for d = 1 to 600 do total := !total + plate_total d rows done;
  Printf.printf "%d\n" !total
