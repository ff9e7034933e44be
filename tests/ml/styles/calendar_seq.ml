(* Seq.unfold, append, cons and filter_map end in Seq.iter with a counter table. *)
let days first last = Seq.unfold (fun d -> if d > last then None else Some (d, d + 1)) first

let tally table first last =
  Seq.append (days first last) (Seq.cons 0 (days (first + 365) (last + 365)))
  |> Seq.filter_map (fun d -> if d mod 7 >= 5 then None else Some (d mod 7, d))
  |> Seq.iter (fun (weekday, d) -> table.(weekday) <- table.(weekday) + d)

let () =
  let table = Array.make 7 0 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = tally table i (i + 200); table.(i mod 5) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
