(* An annotation in the site gives the signature of a module that is unpacked after it. *)
module type S = sig val x : int end
let f l =
  let r = List.rev (List.map (fun (m : (module S)) -> m) l) in
  match r with m :: _ -> let module M = (val m) in M.x | [] -> 0
let () = print_int (f [ (module struct let x = 1 end) ])
