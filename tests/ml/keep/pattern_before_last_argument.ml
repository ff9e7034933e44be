(* Each of these matches its first argument as soon as that is given. *)
let reads { contents } y = contents + y
let forces (lazy a) y = a + y
let[@warning "-8"] fails (Some a) y = a + y
let r = ref 0
let total l = List.fold_left ( + ) 0 (List.map (fun x -> let g = reads r in incr r; g x) l)
let forced l = List.length (List.map forces l)
let failed l = List.length (List.map (fun x -> fails x) l)

let () =
  print_int (total (Sys.opaque_identity [ 1; 2; 3 ]));
  print_int (forced (Sys.opaque_identity [ lazy (print_string "forced"; 1) ]));
  print_int (failed (Sys.opaque_identity [ None ]))
