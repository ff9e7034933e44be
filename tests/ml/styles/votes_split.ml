(* List.split of mapped pairs, with both halves summed. *)
type ballot = { shares : int; favour : bool }

let margin quorum ballots =
  let ayes, noes =
    ballots
    |> List.filter (fun b -> b.shares >= quorum)
    |> List.map (fun b -> if b.favour then (b.shares, 0) else (0, b.shares))
    |> List.split
  in
  List.fold_left ( + ) 0 ayes - List.fold_left ( + ) 0 noes

let () =
  let ballots = List.init 500 (fun k -> { shares = k * 3; favour = k mod 3 > 0 }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = margin i ballots in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
