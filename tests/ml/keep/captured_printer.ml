(* A captured function takes a format, which a parameter of unknown type turns into a string. *)
let f oc l =
  let p = Printf.fprintf oc in
  l |> List.map succ |> List.iter (fun x -> p "%d" x)
let () = f stdout [ 1 ]
