(* eqs-interface: empty *)
(* eqs-expect: rewritten *)
(* Each site keeps its text, for the sake of a constructor, and its `let` moves into that. *)
type t = J of int | K of int | L of int
let touching l = let m = List.map (fun x -> J x) l in(List.length m)
let value k l = let m = List.map (fun x -> K (x + k)) l in let k = "s" in print_string k; List.length m
let constructor l =
  let m = List.map (fun x -> L x) l in
  let exception L in
  (try raise L with L -> ());
  List.length m
let () = print_int (touching [ 1 ] + value 1 [ 1 ] + constructor [ 1 ])

(* The site holds the last use of the class. *)
class c = object method m = 1 end
let f l = List.length (List.map (fun _ () -> new c) l)
let () = print_int (f [ 1 ])
