(* A call omits an optional argument that only the callee's annotation shows. *)
let f (g : int -> ?k:int -> int -> int) l = l |> List.map succ |> List.fold_left (fun a x -> g a x) 0
let () = print_int (f (fun a ?(k = 1) b -> a + k + b) [ 1 ])
