(* List.flatten, filteri and map build a final list that is kept; only the intermediates go. *)
type shift = { nurse : int; hours : int }

let audit_sample every bonus (wards : shift list list) =
  List.flatten wards
  |> List.filteri (fun i _ -> i mod 3 = every)
  |> List.map (fun s -> (s.nurse, s.hours + bonus))

let latest = ref []

let () =
  let wards = List.init 12 (fun w -> List.init 25 (fun n -> { nurse = (w * 100) + n; hours = 6 + (n mod 7) })) in
  let total = ref 0 in
  for week = 1 to 600 do
    latest := audit_sample (week mod 3) week wards;
    total := List.fold_left (fun t (n, h) -> t + n + h) !total !latest
  done;
  Printf.printf "%d\n" !total
