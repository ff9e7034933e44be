(* List.combine of answers and key, which may raise, then filter, map and sum. *)
let marks bonus (answers : int list) key =
  let rec go acc l m =
    match l, m with
    | [], [] -> acc
    | a :: l, k :: m -> go (if a = k then acc + (a + bonus) else acc) l m
    | _ -> invalid_arg "List.combine"
  in
  go 0 answers key

let () =
  let answers = List.init 600 (fun k -> k mod 4) and key = List.init 600 (fun k -> k * k mod 4) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = marks i answers key in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
