(* Calls every site of a program at every size. Standard output gets what each call prints, and its
   result or exception. Standard error gets the words that each call allocates, if it returns:
   a fused consumer has built part of its result by the time that its producer raises. *)

let words () =
  let minor, promoted, major = Gc.counters () in
  minor +. major -. promoted

let call size index site =
  Printf.printf "site %d, size %d: " (index + 1) size;
  let before = words () in
  let outcome =
    match site size with
    | result -> Ok result
    | exception Stack_overflow -> exit 3
    | exception error -> Error error
  in
  let allocated = words () -. before in
  (match outcome with
  | Ok result -> Printf.printf "=> returns %s\n%!" result
  | Error error -> Printf.printf "=> raises %s\n%!" (Printexc.to_string error));
  if Result.is_ok outcome then
    Printf.eprintf "site %d, size %d: %.0f words\n%!" (index + 1) size allocated

let run sizes sites = List.iter (fun size -> List.iteri (call size) sites) sizes
