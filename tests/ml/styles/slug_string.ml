(* Lower case, String.map and String.fold_left hash a URL slug. *)
let slug_hash seed title =
  title
  |> String.lowercase_ascii
  |> String.map (function ('a' .. 'z' | '0' .. '9') as c -> c | _ -> '-')
  |> String.fold_left (fun h c -> (h * 131) + Char.code c) seed

let () =
  let title = String.concat " " (List.init 750 (fun _ -> "Hello, W0rld!")) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = slug_hash i title in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
