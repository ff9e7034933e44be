(* An attribute on a definition silences warnings in a body that is copied elsewhere. *)
let[@warning "-3"] upper l = List.map String.uppercase l
let[@warning "-27"] parse l = List.map (fun s -> try int_of_string s with e -> 0) l
let f l = List.iter print_string (upper l)
let g l = List.iter print_int (parse l)
let () = f (List.init 2 string_of_int); g (List.init 2 string_of_int)
