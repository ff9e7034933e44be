(* Seq.unfold with a tuple state, filtered and appended to a closing fee. *)
let interest_paid principal payment =
  let instalments =
    Seq.unfold
      (fun (month, owed) ->
        if owed <= 0 || month > 360 then None
        else
          let interest = owed / 250 in
          Some (interest, (month + 1, owed + interest - payment)))
      (1, principal)
  in
  Seq.append (Seq.filter (fun i -> i > 10) instalments) (Seq.return 995) |> Seq.fold_left ( + ) 0

let () =
  let total = ref 0 in
  for k = 1 to 300 do total := !total + interest_paid (200_000 + (k * 100)) 1400 done;
  Printf.printf "%d\n" !total
