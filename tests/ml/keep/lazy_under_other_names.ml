(* Each of these skips its second operand, as `&&` and `||` do. *)
[@@@alert "-deprecated"]

external both : bool -> bool -> bool = "%sequand"

let own l = List.length (List.map (fun x -> both (x <> 0) (match 6 / x with 2 -> true | _ -> false)) l)
let old l = List.length (List.map (fun x -> x = 0 or (match 6 / x with 2 -> true | _ -> false)) l)

let () =
  let l = Sys.opaque_identity [ 0; 3 ] in
  Printf.printf "%d %d\n" (own l) (old l)
