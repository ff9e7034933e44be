(* List.assoc on a mapped list under match-with-exception, with a fallback pipeline in the handler. *)
type bay = { plate : int; since : int }

let charge now plate bays =
  let rec find = function
    | [] -> raise Not_found
    | b :: rest -> if b.plate = plate then now - b.since else find rest
  in
  match find bays with
  | minutes -> minutes / 30
  | exception Not_found -> List.fold_left (fun m b -> max m ((now - b.since) / 30)) 0 bays

let () =
  let bays = List.init 150 (fun i -> { plate = 2 * i; since = i * 17 mod 600 }) in
  let total = ref 0 in
  for i = 1 to 900 do total := !total + charge (600 + i) (i mod 300) bays done;
  Printf.printf "%d\n" !total
