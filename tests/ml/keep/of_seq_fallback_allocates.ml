(* Past the stack guard, the fallback for List.of_seq on a new array allocates more than the input. *)
let numbers n = List.of_seq (Array.to_seq (Array.init n succ))
let () = print_int (List.length (Sys.opaque_identity (numbers 170_000)))
