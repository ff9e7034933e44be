(* eqs-interface: none *)
(* eqs-expect: rewritten *)
(* Each weak type is settled by something that its site drops. *)
let l = Sys.opaque_identity [ 1 ]
let count l = List.length (List.map (fun x -> x + 1) l)
let counts = List.map count
let own = List.fold_left (fun (a : int list ref) _ -> a) (ref []) (List.map succ l)
let table = Hashtbl.create (List.length l)
let f l = List.length (List.map (fun x -> ((table : (int, int) Hashtbl.t), x)) l)
let in_arm = ref []
let g k = match Some k with Some k -> k | None -> in_arm := [ 1 ]; 0
let in_closure = ref []
let h l = List.length (List.map (fun _ () -> in_closure := [ 1 ]) l)
let original = ref []
let alias = original
let i l = List.length (List.map (fun x -> (x + 1) :: !alias) l)
let part, n = (ref [], 1)
let j l = List.length (List.map (fun x -> (x + n) :: !part) l)
module F (_ : sig end) = struct
  let r = ref []
  let f l = List.length (List.map (fun x -> (x + 1) :: !r) l)
end

let same_arms = ref []
let k () = List.fold_left ( + ) 0 (List.map (fun x -> if x then 1 else 1) !same_arms)
let echoed = ref []
let m () = List.rev_map Fun.id (List.map (fun x -> if x then true else false) !echoed)
let known_test = ref []
let o () = List.for_all (fun (x, b) -> if b then x else true) (List.map (fun x -> (x, false)) !known_test)
let in_cell = ref []
let p () = List.fold_left (fun s (a, _) -> s + a) 0 (List.map (fun x -> (1, [ x; 2 ])) !in_cell)
let neutral = ref []
let q () = List.rev_map (fun x -> x + 0) (List.map (fun x -> x * 1) !neutral)
