(* The match of `pick` has too many paths to be followed, and only a late one counts. *)
let count = ref 0

let pick t =
  match t with
  | true, true, _, _, _, _, _, _, _, _, _, _ -> 0
  | _, _, true, true, _, _, _, _, _, _, _, _ -> 1
  | _, _, _, _, true, true, _, _, _, _, _, _ -> 2
  | _, _, _, _, _, _, true, true, _, _, _, _ -> 3
  | _, _, _, _, _, _, _, _, true, true, _, _ -> 4
  | _, _, _, _, _, _, _, _, _, _, true, true -> 5
  | false, _, false, _, false, _, false, _, false, _, false, _ ->
      incr count;
      6
  | _ -> 7

let total l =
  List.fold_left (fun sum x -> sum + (x * !count)) 0
    (List.map (fun b -> pick (b, b, b, b, b, b, b, b, b, b, b, b)) l)

let () = Printf.printf "%d\n" (total (Sys.opaque_identity [ false; false ]))
