(* A guarded site runs again within its own callback, so its margin adds up at each level. *)
type tree = Node of tree list

let map f l = List.rev (List.rev_map f l)
let rec copy (Node l) = Node (map copy l)
let leaves = List.init 1000 (fun _ -> Node [])
let rec make d t = if d = 0 then t else make (d - 1) (Node (leaves @ [ t ]))
let tree = Sys.opaque_identity (make 1000 (Node []))

let () =
  ignore (Sys.opaque_identity (copy tree));
  print_endline "copied"
