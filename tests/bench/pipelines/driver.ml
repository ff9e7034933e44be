(* driver PIPELINE LENGTH prints the result, then nanoseconds and bytes per element. *)

let pipelines =
  Pipelines.
    [ ("squares", squares); ("library_maps", library_maps); ("own_maps", own_maps);
      ("kept_list", kept_list); ("reverse_twice", reverse_twice); ("append", append);
      ("dot", dot); ("concat_map", concat_map); ("leaves", leaves) ]

let least_seconds = 0.05

let () =
  let pipeline = List.assoc Sys.argv.(1) pipelines and n = int_of_string Sys.argv.(2) in
  let l = List.init n (fun i -> i * 37 mod 101) in
  let rec measure rounds =
    let start = Sys.time () and allocated = Gc.allocated_bytes () in
    for _ = 1 to rounds do
      ignore (Sys.opaque_identity (pipeline n l))
    done;
    let seconds = Sys.time () -. start and bytes = Gc.allocated_bytes () -. allocated in
    let elements = float_of_int (rounds * n) in
    if seconds < least_seconds then measure (2 * rounds)
    else Printf.printf "%d %f %f\n" (pipeline n l) (seconds *. 1e9 /. elements) (bytes /. elements)
  in
  measure 1
