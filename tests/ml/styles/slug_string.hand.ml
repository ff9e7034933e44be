(* Lower case, String.map and String.fold_left hash a URL slug. *)
let slug_hash seed title =
  let h = ref seed in
  for i = 0 to String.length title - 1 do
    let c = match Char.lowercase_ascii title.[i] with ('a' .. 'z' | '0' .. '9') as c -> c | _ -> '-' in
    h := (!h * 131) + Char.code c
  done;
  !h

let () =
  let title = String.concat " " (List.init 750 (fun _ -> "Hello, W0rld!")) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = slug_hash i title in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
