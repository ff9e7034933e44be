(* eqs-expect: rewritten *)
(* `r` can be neither named by `let _ = r` nor passed to a function. *)
type t = A of { x : int } | B
let g t l = match t with A r -> List.length (List.map (fun y -> y + r.x) l) | B -> 0
let h t l = match t with A r -> List.length (List.map (fun _ -> A r) l) | B -> 0
let () = print_int (g (A { x = 1 }) [ 1 ] + h B [])

(* `c && d` is a call, and would keep `id` from being polymorphic. *)
let f c d =
  let b, id =
    match Some c with
    | Some c -> ((if c then d else false), fun x -> x)
    | None -> (true, fun x -> x)
  in
  if id b then id 1 else 2
let () = print_int (f true true)

(* These strings are formats only because of where they stand. *)
type f = F of (int -> unit, out_channel, unit) format
let g c = match F (if c then "%d" else "%x") with F f -> Printf.printf f 10; Printf.printf f 11
let h l =
  Printf.printf (match List.find_opt (fun x -> x > 1) (List.map succ l) with Some _ -> "yes" | None -> "no")
let k c = List.iter (fun f -> Printf.printf f; Printf.printf f) [ (if c then "a" else "b") ]
let () = g true; h [ 1 ]; k true

(* A named type variable belongs to the whole definition, so it cannot stand for these types. *)
type p = P : 'a array -> p
let g p l = let (P a) = p in List.length (List.filter (fun x -> x == a.(0)) (List.map (fun i -> a.(i)) l))
let () = print_int (g (P [|1|]) [0])
module type S = sig type t val a : t array end
let h m l =
  let (module M : S) = m in
  List.length (List.filter (fun x -> x == M.a.(0)) (List.map (fun (a, i) -> a.(i)) (List.map (fun i -> (M.a, i)) l)))
