(* A producer's match on tags is partial only by an annotation; without it the type closes. *)
type t = [ `A | `B | `C ]

let[@warning "-8"] rec codes : t list -> int list = function
  | [] -> []
  | `A :: r -> 1 :: codes r
  | `B :: r -> 2 :: codes r

let sum l = List.fold_left ( + ) 0 (codes l)
let tags : t list = [ `A; `B ]
let () = print_int (sum tags)
