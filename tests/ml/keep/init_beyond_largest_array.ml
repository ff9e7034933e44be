(* Array.init and String.init raise Invalid_argument for a length above the largest. *)
let has_big n = Array.exists (fun x -> x > 3) (Array.init n (fun i -> i))
let has_a n = String.exists (fun c -> c = 'a') (String.init n (fun _ -> 'a'))
let show f = print_endline (try string_of_bool (f max_int) with Invalid_argument m -> m)
let () = show has_big; show has_a
