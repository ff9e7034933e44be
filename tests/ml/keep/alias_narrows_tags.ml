(* An alias of an or-pattern of tags has only those tags in its type. *)
let f l = l |> List.filter (fun x -> x <> `D) |> List.map (function (`A | `B) as x -> x | `C | `D -> `A)
let show = function `A -> print_int 1 | `B -> print_int 2
let () = List.iter show (f [ `A; `C ])
