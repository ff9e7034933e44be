(* Seq.unfold, append, cons and filter_map end in Seq.iter with a counter table. *)
let days first last = Seq.unfold (fun d -> if d > last then None else Some (d, d + 1)) first

let tally table first last =
  let visit d = let w = d mod 7 in if w < 5 then table.(w) <- table.(w) + d in
  for d = first to last do visit d done;
  visit 0;
  for d = first + 365 to last + 365 do visit d done

let () =
  let table = Array.make 7 0 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = tally table i (i + 200); table.(i mod 5) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
