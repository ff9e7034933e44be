(* List, but for the sorts. The format of a model is in docs/models.md. *)

(* Lengths and elements. *)

let rec length_from acc l =
  match l with [] -> acc | _ :: rest -> length_from (acc + 1) rest
[@@eqs.internal]

let length l = length_from 0 l

let length_from_safely acc l = acc + List.length l
[@@eqs.internal] [@@eqs.replaces length_from]

let rec compare_lengths l1 l2 =
  match l1, l2 with
  | [], [] -> 0
  | [], _ :: _ -> -1
  | _ :: _, [] -> 1
  | _ :: rest1, _ :: rest2 -> compare_lengths rest1 rest2

let rec compare_length_with l n =
  match l with
  | [] -> if n = 0 then 0 else if n > 0 then -1 else 1
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

let cons x l = x :: l
let hd l = match l with [] -> failwith "hd" | x :: _ -> x
let tl l = match l with [] -> failwith "tl" | _ :: rest -> rest

(* In both helpers, n is not negative. *)
let rec element l n =
  match l with
  | [] -> failwith "nth"
  | x :: rest -> if n = 0 then x else element rest (n - 1)
[@@eqs.internal]

let rec element_opt l n =
  match l with
  | [] -> None
  | x :: rest -> if n = 0 then Some x else element_opt rest (n - 1)
[@@eqs.internal]

let nth l n = if n < 0 then invalid_arg "List.nth" else element l n
let nth_opt l n = if n < 0 then invalid_arg "List.nth" else element_opt l n
let element_safely l n = List.nth l n [@@eqs.internal] [@@eqs.replaces element]

let element_opt_safely l n = List.nth_opt l n
[@@eqs.internal] [@@eqs.replaces element_opt]

(* Building. *)

(* i <= n *)
let rec init_from i n f =
  if i >= n then []
  else
    let x = f i in
    x :: init_from (i + 1) n f
[@@eqs.internal]

let init n f = if n < 0 then invalid_arg "List.init" else init_from 0 n f

(* List.init recurses only on lists of bounded length, so a remainder that is
   short enough to do so costs a constant. *)
let init_from_safely i n f = List.init (n - i) (fun j -> f (i + j))
[@@eqs.internal] [@@eqs.replaces init_from]

let rec rev_append l acc =
  match l with [] -> acc | x :: rest -> rev_append rest (x :: acc)

let rev l = rev_append l []
let append l1 l2 = l1 @ l2
let rec concat ls = match ls with [] -> [] | l :: rest -> l @ concat rest
let rec flatten ls = match ls with [] -> [] | l :: rest -> l @ flatten rest

(* Iterators. *)

let rec iter f l =
  match l with
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

let rec iteri_from i f l =
  match l with
  | [] -> ()
  | x :: rest ->
      f i x;
      iteri_from (i + 1) f rest
[@@eqs.internal]

let iteri f l = iteri_from 0 f l

let rec map f l =
  match l with
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

let rec mapi_from i f l =
  match l with
  | [] -> []
  | x :: rest ->
      let y = f i x in
      y :: mapi_from (i + 1) f rest
[@@eqs.internal]

let mapi f l = mapi_from 0 f l

let mapi_from_safely i f l = List.mapi (fun j x -> f (i + j) x) l
[@@eqs.internal] [@@eqs.replaces mapi_from]

let rec rev_map_onto f l acc =
  match l with [] -> acc | x :: rest -> rev_map_onto f rest (f x :: acc)
[@@eqs.internal]

let rev_map f l = rev_map_onto f l []

let rec filter_map f l =
  match l with
  | [] -> []
  | x :: rest -> (
      match f x with
      | None -> filter_map f rest
      | Some y -> y :: filter_map f rest)

(* Not ( @ ), which overflows the stack on pieces that concat_map accepts. *)
let rec prepend l tail =
  match l with [] -> tail | y :: rest -> y :: prepend rest tail
[@@eqs.internal]

let prepend_safely l tail = List.rev_append (List.rev l) tail
[@@eqs.internal] [@@eqs.replaces prepend]

let rec concat_map f l =
  match l with
  | [] -> []
  | x :: rest ->
      let ys = f x in
      prepend ys (concat_map f rest)

let rec fold_left_map f acc l =
  match l with
  | [] -> (acc, [])
  | x :: rest ->
      let next, y = f acc x in
      let last, ys = fold_left_map f next rest in
      (last, y :: ys)

let rec fold_left f acc l =
  match l with [] -> acc | x :: rest -> fold_left f (f acc x) rest

let rec fold_right f l acc =
  match l with [] -> acc | x :: rest -> f x (fold_right f rest acc)

(* Iterators on two lists. Unequal lengths show only where one list ends. *)

let rec iter2 f l1 l2 =
  match l1, l2 with
  | [], [] -> ()
  | x :: rest1, y :: rest2 ->
      f x y;
      iter2 f rest1 rest2
  | _, _ -> invalid_arg "List.iter2"

let rec map2 f l1 l2 =
  match l1, l2 with
  | [], [] -> []
  | x :: rest1, y :: rest2 ->
      let z = f x y in
      z :: map2 f rest1 rest2
  | _, _ -> invalid_arg "List.map2"

let rec rev_map2_onto f l1 l2 acc =
  match l1, l2 with
  | [], [] -> acc
  | x :: rest1, y :: rest2 -> rev_map2_onto f rest1 rest2 (f x y :: acc)
  | _, _ -> invalid_arg "List.rev_map2"
[@@eqs.internal]

let rev_map2 f l1 l2 = rev_map2_onto f l1 l2 []

let rec fold_left2 f acc l1 l2 =
  match l1, l2 with
  | [], [] -> acc
  | x :: rest1, y :: rest2 -> fold_left2 f (f acc x y) rest1 rest2
  | _, _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f l1 l2 acc =
  match l1, l2 with
  | [], [] -> acc
  | x :: rest1, y :: rest2 -> f x y (fold_right2 f rest1 rest2 acc)
  | _, _ -> invalid_arg "List.fold_right2"

(* Scanning. *)

let rec for_all p l =
  match l with [] -> true | x :: rest -> p x && for_all p rest

let rec exists p l =
  match l with [] -> false | x :: rest -> p x || exists p rest

let rec for_all2 p l1 l2 =
  match l1, l2 with
  | [], [] -> true
  | x :: rest1, y :: rest2 -> p x y && for_all2 p rest1 rest2
  | _, _ -> invalid_arg "List.for_all2"

let rec exists2 p l1 l2 =
  match l1, l2 with
  | [], [] -> false
  | x :: rest1, y :: rest2 -> p x y || exists2 p rest1 rest2
  | _, _ -> invalid_arg "List.exists2"

let rec mem wanted l =
  match l with
  | [] -> false
  | x :: rest -> compare x wanted = 0 || mem wanted rest

let rec memq wanted l =
  match l with [] -> false | x :: rest -> x == wanted || memq wanted rest

(* Searching. *)

let rec find p l =
  match l with
  | [] -> raise Not_found
  | x :: rest -> if p x then x else find p rest

let rec find_opt p l =
  match l with
  | [] -> None
  | x :: rest -> if p x then Some x else find_opt p rest

let rec find_map f l =
  match l with
  | [] -> None
  | x :: rest -> (
      let found = f x in
      match found with None -> find_map f rest | Some _ -> found)

let rec filter p l =
  match l with
  | [] -> []
  | x :: rest -> if p x then x :: filter p rest else filter p rest

let rec find_all p l =
  match l with
  | [] -> []
  | x :: rest -> if p x then x :: find_all p rest else find_all p rest

let rec filteri_from i p l =
  match l with
  | [] -> []
  | x :: rest ->
      if p i x then x :: filteri_from (i + 1) p rest
      else filteri_from (i + 1) p rest
[@@eqs.internal]

let filteri p l = filteri_from 0 p l

let filteri_from_safely i p l = List.filteri (fun j x -> p (i + j) x) l
[@@eqs.internal] [@@eqs.replaces filteri_from]

let rec partition p l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
      if p x then
        let yes, no = partition p rest in
        (x :: yes, no)
      else
        let yes, no = partition p rest in
        (yes, x :: no)

let rec partition_map f l =
  match l with
  | [] -> ([], [])
  | x :: rest -> (
      match f x with
      | Either.Left y ->
          let lefts, rights = partition_map f rest in
          (y :: lefts, rights)
      | Either.Right y ->
          let lefts, rights = partition_map f rest in
          (lefts, y :: rights))

(* Association lists. *)

let rec assoc key l =
  match l with
  | [] -> raise Not_found
  | (k, v) :: rest -> if compare k key = 0 then v else assoc key rest

let rec assoc_opt key l =
  match l with
  | [] -> None
  | (k, v) :: rest -> if compare k key = 0 then Some v else assoc_opt key rest

let rec assq key l =
  match l with
  | [] -> raise Not_found
  | (k, v) :: rest -> if k == key then v else assq key rest

let rec assq_opt key l =
  match l with
  | [] -> None
  | (k, v) :: rest -> if k == key then Some v else assq_opt key rest

let rec mem_assoc key l =
  match l with
  | [] -> false
  | (k, _) :: rest -> compare k key = 0 || mem_assoc key rest

let rec mem_assq key l =
  match l with [] -> false | (k, _) :: rest -> k == key || mem_assq key rest

let rec remove_assoc key l =
  match l with
  | [] -> []
  | pair :: rest ->
      if compare (fst pair) key = 0 then rest else pair :: remove_assoc key rest

let rec remove_assq key l =
  match l with
  | [] -> []
  | pair :: rest ->
      if fst pair == key then rest else pair :: remove_assq key rest

(* Lists of pairs, merging and sequences. *)

let rec split l =
  match l with
  | [] -> ([], [])
  | (x, y) :: rest ->
      let xs, ys = split rest in
      (x :: xs, y :: ys)

let rec combine l1 l2 =
  match l1, l2 with
  | [], [] -> []
  | x :: rest1, y :: rest2 -> (x, y) :: combine rest1 rest2
  | _, _ -> invalid_arg "List.combine"

let rec merge cmp l1 l2 =
  match l1, l2 with
  | [], _ -> l2
  | _ :: _, [] -> l1
  | x :: rest1, y :: rest2 ->
      if cmp x y <= 0 then x :: merge cmp rest1 l2 else y :: merge cmp l1 rest2

let rec to_seq l () =
  match l with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

let rec of_seq s =
  match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest

(* Comparison comes last, since it hides Stdlib.compare. *)

let rec equal eq l1 l2 =
  match l1, l2 with
  | [], [] -> true
  | x :: rest1, y :: rest2 -> eq x y && equal eq rest1 rest2
  | _, _ -> false

let rec compare cmp l1 l2 =
  match l1, l2 with
  | [], [] -> 0
  | [], _ :: _ -> -1
  | _ :: _, [] -> 1
  | x :: rest1, y :: rest2 ->
      let order = cmp x y in
      if order <> 0 then order else compare cmp rest1 rest2
