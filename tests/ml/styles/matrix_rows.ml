(* A matrix goes through Array.to_list and flatten, then filteri and for_all. *)
let sampled_below (limit : int) rows =
  Array.to_list rows
  |> List.map Array.to_list
  |> List.flatten
  |> List.filteri (fun i _ -> i mod 3 = 0)
  |> List.rev_map abs
  |> List.for_all (fun v -> v < limit)

let () =
  let rows = Array.init 25 (fun r -> Array.init 25 (fun c -> (r * c) - 300)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = Bool.to_int (sampled_below (i + 200) rows) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
