(* `none` is used at two types, which a parameter cannot be, and which gives `u` no sort. *)
let outside u l =
  let none = (None, l) in
  List.length (List.filter (fun x -> Option.value (fst none) ~default:x > 1 && Option.value (fst none) ~default:u <= u) (List.map succ l))

let inside u l =
  List.length
    (List.filter
       (fun x -> let none = (None, x) in Option.value (fst none) ~default:x > 1 && Option.value (fst none) ~default:u <= u)
       (List.map succ l))

let () = Printf.printf "%d %d\n" (outside "a" (Sys.opaque_identity [ 1; 2; 3 ])) (inside "a" (Sys.opaque_identity [ 1; 2; 3 ]))
