(* As a parameter, a value from such a field would have one type, and no optional argument. *)
type p = { f : 'a. 'a -> 'a; g : int -> ?x:int -> int -> int }

let punned { f; _ } l = List.fold_left (fun s x -> if f true then s + f x else s) 0 (List.map succ l)

let selected p l =
  let f = p.f in
  List.fold_left (fun s x -> if f true then s + f x else s) 0 (List.map succ l)

let matched p l =
  match p.f with
  | f ->
      let k = f in
      List.fold_left (fun s x -> if k true then s + k x else s) 0 (List.map succ l)

let optional { g; _ } l = List.fold_left ( + ) 0 (List.map (fun x -> g x x) l)

(* Nor may the result of this one be annotated as a function without labels. *)
let late a = print_int 0; fun ~b c -> a - b + c
let labelled l = List.length (List.map (fun x -> late x 1) l)

let () =
  let p = Sys.opaque_identity { f = (fun x -> x); g = (fun a ?(x = 1) b -> a + x + b) } in
  let l = Sys.opaque_identity [ 1; 2 ] in
  List.iter (fun f -> Printf.printf "%d " (f p l)) [ punned; selected; matched; optional ];
  Printf.printf "%d\n" (labelled l)
