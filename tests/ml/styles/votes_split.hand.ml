(* List.split of mapped pairs, with both halves summed. *)
type ballot = { shares : int; favour : bool }

let margin quorum ballots =
  let rec go ayes noes = function
    | [] -> ayes - noes
    | b :: r when b.shares < quorum -> go ayes noes r
    | b :: r -> if b.favour then go (ayes + b.shares) noes r else go ayes (noes + b.shares) r
  in
  go 0 0 ballots

let () =
  let ballots = List.init 500 (fun k -> { shares = k * 3; favour = k mod 3 > 0 }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = margin i ballots in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
