(* Neither labels given in two steps nor the extra arguments of a primitive run from right to left. *)
external get : 'a ref -> 'a = "%field0"

let say n = Printf.printf "%d " n; n
let mix ~a ~b c = a - b + c
let g = ref succ
let labelled l = List.fold_left ( + ) 0 (List.map (fun x -> (mix ~b:(say 10)) ~a:(say 20) (say x)) l)
let library l = List.fold_left ( + ) 0 (List.map (fun x -> Fun.id (print_string "f"; succ) (say x)) l)
let own l = List.fold_left ( + ) 0 (List.map (fun x -> get g (g := (fun y -> y + x); 1)) l)
let () = List.iter (fun f -> Printf.printf "%d\n" (f (Sys.opaque_identity [ 1; 2; 3 ]))) [ labelled; library; own ]
