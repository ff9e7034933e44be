(* eqs-expect: rewritten *)
(* Terms that are equal need not have one type, so they cannot become one variable. *)
let rec both a b l = match l with [] -> (1 :: a, "x" :: b) | x :: r -> print_int x; both a b r
let bound l = let e = List.rev [] in ignore (Sys.opaque_identity e); both e e (List.map succ l)
let part l = let e, _ = Sys.opaque_identity ([], 1) in both e e (List.map succ l)

type ('a, 'b) t = P of 'a | Q of ('b -> unit)
let rec identity n = if n = 0 then fun x -> x else identity (n - 1)
let reads n l = List.map (fun a -> (identity n, identity n, a)) (List.map succ l)
let cells l = List.map (fun a -> (P (succ a), P (succ a))) (List.map succ l)

(* A copy that leaves a constructor out may change the type. *)
type 'a chain = Z | S of 'a chain | V of 'a
let rec copy c = match c with Z -> Z | S r -> S (copy r) | V x -> V x
let rec loops c = match c with Z -> Z | S r -> S (loops r) | V _ -> loops c
let rec fails c = match c with Z -> Z | S r -> S (fails r) | V _ -> assert false [@@eqs.pure]
let looped (c : int chain) : string chain = loops (copy c)
let failed (c : int chain) : string chain = fails (copy c)

(* That one site compares integers says nothing of the next. *)
let sorted f p q = let y = f p in let z = f q in if y < z then [ y; z ] else [ z; y ]
let rec size l = match l with [] -> 0 | _ :: r -> 1 + size r
let of_sums p q = size (sorted (fun (a, b) -> a + b) p q)
let of_any f p q = size (sorted f p q)

let () =
  let l = Sys.opaque_identity [ 1 ] in
  ignore (bound l, part l, looped (S Z), failed (S Z), Q ignore, V 1);
  List.iter (fun (g, h, k) -> print_int (g k); print_string (h "a")) (Sys.opaque_identity (reads 2 l));
  ignore (Sys.opaque_identity (cells l) : ((int, int) t * (int, string) t) list);
  print_int (of_sums (1, 2) (3, 4));
  print_int (try of_any ( + ) 1 2 with Invalid_argument _ -> 100)
