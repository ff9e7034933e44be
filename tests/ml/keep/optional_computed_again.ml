(* `x` is skipped, so OCaml 4.13 computes `~by` at each call. *)
let r = ref 0
let add ?(by = 0) x ~last = by + x + last
let total l = List.fold_left ( + ) 0 (List.map (add ~by:(incr r; !r) ~last:1) l)
let () = print_int (total (Sys.opaque_identity [ 1; 2; 3 ]))
