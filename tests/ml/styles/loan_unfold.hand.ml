(* Seq.unfold with a tuple state, filtered and appended to a closing fee. *)
let interest_paid principal payment =
  let rec go acc month owed =
    if owed <= 0 || month > 360 then acc + 995
    else
      let interest = owed / 250 in
      go (if interest > 10 then acc + interest else acc) (month + 1) (owed + interest - payment)
  in
  go 0 1 principal

let () =
  let total = ref 0 in
  for k = 1 to 300 do total := !total + interest_paid (200_000 + (k * 100)) 1400 done;
  Printf.printf "%d\n" !total
