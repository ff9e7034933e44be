(* List.combine of answers and key, which may raise, then filter, map and sum. *)
let marks bonus (answers : int list) key =
  List.combine answers key
  |> List.filter (fun (a, k) -> a = k)
  |> List.map (fun (a, _) -> a + bonus)
  |> List.fold_left ( + ) 0

let () =
  let answers = List.init 600 (fun k -> k mod 4) and key = List.init 600 (fun k -> k * k mod 4) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = marks i answers key in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
