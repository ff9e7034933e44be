(* List.flatten, filteri and map build a final list that is kept; only the intermediates go. *)
type shift = { nurse : int; hours : int }

let audit_sample every bonus (wards : shift list list) =
  let rec go i ward wards =
    match (ward, wards) with
    | [], [] -> []
    | [], w :: ws -> go i w ws
    | s :: rest, _ ->
        if i mod 3 = every then (s.nurse, s.hours + bonus) :: go (i + 1) rest wards else go (i + 1) rest wards
  in
  go 0 [] wards

let latest = ref []

let () =
  let wards = List.init 12 (fun w -> List.init 25 (fun n -> { nurse = (w * 100) + n; hours = 6 + (n mod 7) })) in
  let total = ref 0 in
  for week = 1 to 600 do
    latest := audit_sample (week mod 3) week wards;
    total := List.fold_left (fun t (n, h) -> t + n + h) !total !latest
  done;
  Printf.printf "%d\n" !total
