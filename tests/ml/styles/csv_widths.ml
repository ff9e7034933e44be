(* Lines are split into fields, measured, and the widest found; only the split must stay. *)
let widest pad lines =
  lines
  |> List.filter (fun l -> l <> "")
  |> List.map (String.split_on_char ',')
  |> List.map (List.map (fun field -> String.length field + pad))
  |> List.map (List.fold_left ( + ) 0)
  |> List.fold_left max 0

let () =
  let lines = List.init 100 (fun k -> if k mod 9 = 0 then "" else Printf.sprintf "%d,ab,%d,x" k (k * k)) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = widest i lines in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
