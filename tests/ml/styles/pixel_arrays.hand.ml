(* Array.map, Array.mapi and Array.fold_left over a scan line. *)
let brightness gain line =
  let sum = ref 0 in
  for x = 0 to Array.length line - 1 do
    let p = Int.min 255 (line.(x) * gain / 64) in
    sum := !sum + if x land 1 = 0 then p else p / 2
  done;
  !sum

let () =
  let line = Array.init 2000 (fun k -> k * 7 land 255) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = brightness i line in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
