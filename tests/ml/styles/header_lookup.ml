(* An association list is normalised, filtered and searched, ending in Option stages. *)
let timeout wanted defaults overrides =
  overrides @ defaults
  |> List.map (fun (k, v) -> (k land 1023, v))
  |> List.filter (fun (_, v) -> v >= 0)
  |> List.find_opt (fun (k, _) -> k = wanted)
  |> Option.map snd
  |> Option.value ~default:30

let () =
  let defaults = List.init 400 (fun k -> (k, k - 20)) and overrides = List.init 100 (fun k -> (1024 + (3 * k), k)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = timeout i defaults overrides in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
