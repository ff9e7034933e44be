(* List.assoc on a mapped list under match-with-exception, with a fallback pipeline in the handler. *)
type bay = { plate : int; since : int }

let charge now plate bays =
  match List.assoc plate (List.map (fun b -> (b.plate, now - b.since)) bays) with
  | minutes -> minutes / 30
  | exception Not_found -> bays |> List.rev_map (fun b -> (now - b.since) / 30) |> List.fold_left max 0

let () =
  let bays = List.init 150 (fun i -> { plate = 2 * i; since = i * 17 mod 600 }) in
  let total = ref 0 in
  for i = 1 to 900 do total := !total + charge (600 + i) (i mod 300) bays done;
  Printf.printf "%d\n" !total
