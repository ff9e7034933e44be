(* Array. The format of a model is in docs/models.md. An element is read just
   before its callback, which therefore sees what earlier callbacks wrote. *)

external length : 'a array -> int = "pure" "inline"
external get : 'a array -> int -> 'a = "reads" "indexes" "inline"
external set : 'a array -> int -> 'a -> unit = "writes" "indexes" "inline"
external unsafe_get : 'a array -> int -> 'a = "reads" "unchecked" "inline"
external unsafe_set : 'a array -> int -> 'a -> unit = "writes" "inline"
external make : int -> 'a -> 'a array = "reads" "raises"
external create_float : int -> float array = "reads" "raises"
external make_matrix : int -> int -> 'a -> 'a array array = "reads" "raises"
external append : 'a array -> 'a array -> 'a array = "reads"
external concat : 'a array list -> 'a array = "reads"
external sub : 'a array -> int -> int -> 'a array = "reads" "raises"
external copy : 'a array -> 'a array = "reads"
external split : ('a * 'b) array -> 'a array * 'b array = "reads"
external combine : 'a array -> 'b array -> ('a * 'b) array = "reads" "raises"
external fill : 'a array -> int -> int -> 'a -> unit = "writes" "raises"

external blit : 'a array -> int -> 'a array -> int -> int -> unit
  = "reads" "writes" "raises"

(* Conversions. *)

let rec to_list_from i a =
  if i >= Array.length a then []
  else
    let x = Array.unsafe_get a i in
    x :: to_list_from (i + 1) a
[@@eqs.internal]

let to_list a = to_list_from 0 a

let rec elements_between first i a acc =
  if i < first then acc
  else elements_between first (i - 1) a (Array.unsafe_get a i :: acc)
[@@eqs.internal]

let to_list_from_safely i a = elements_between i (Array.length a - 1) a []
[@@eqs.internal] [@@eqs.replaces to_list_from]

let rec to_seq_from i a () =
  if i >= Array.length a then Seq.Nil
  else
    let x = Array.unsafe_get a i in
    Seq.Cons (x, to_seq_from (i + 1) a)
[@@eqs.internal]

let to_seq a () = to_seq_from 0 a ()

let rec to_seqi_from i a () =
  if i >= Array.length a then Seq.Nil
  else
    let x = Array.unsafe_get a i in
    Seq.Cons ((i, x), to_seqi_from (i + 1) a)
[@@eqs.internal]

let to_seqi a () = to_seqi_from 0 a ()

(* A copy of either helper would make wider closures than the library does. *)
let rec skip n s =
  if n <= 0 then s ()
  else match s () with Seq.Nil -> Seq.Nil | Seq.Cons (_, rest) -> skip (n - 1) rest
[@@eqs.internal]

let to_seq_from_safely i a () = skip i (Array.to_seq a)
[@@eqs.internal] [@@eqs.replaces to_seq_from]

let to_seqi_from_safely i a () = skip i (Array.to_seqi a)
[@@eqs.internal] [@@eqs.replaces to_seqi_from]

(* Iterators. *)

let rec iter_from i f a =
  if i >= Array.length a then ()
  else (
    f (Array.unsafe_get a i);
    iter_from (i + 1) f a)
[@@eqs.internal]

let iter f a = iter_from 0 f a

let rec iteri_from i f a =
  if i >= Array.length a then ()
  else (
    f i (Array.unsafe_get a i);
    iteri_from (i + 1) f a)
[@@eqs.internal]

let iteri f a = iteri_from 0 f a

let rec fold_left_from i f acc a =
  if i >= Array.length a then acc
  else fold_left_from (i + 1) f (f acc (Array.unsafe_get a i)) a
[@@eqs.internal]

let fold_left f acc a = fold_left_from 0 f acc a

let rec fold_right_from i f a acc =
  if i < 0 then acc
  else fold_right_from (i - 1) f a (f (Array.unsafe_get a i) acc)
[@@eqs.internal]

let fold_right f a acc = fold_right_from (Array.length a - 1) f a acc

(* Searching. *)

let rec for_all_from i p a =
  i >= Array.length a || (p (Array.unsafe_get a i) && for_all_from (i + 1) p a)
[@@eqs.internal]

let for_all p a = for_all_from 0 p a

let rec exists_from i p a =
  i < Array.length a && (p (Array.unsafe_get a i) || exists_from (i + 1) p a)
[@@eqs.internal]

let exists p a = exists_from 0 p a

let rec mem_from i wanted a =
  i < Array.length a
  && (compare (Array.unsafe_get a i) wanted = 0 || mem_from (i + 1) wanted a)
[@@eqs.internal]

let mem wanted a = mem_from 0 wanted a

let rec memq_from i wanted a =
  i < Array.length a
  && (Array.unsafe_get a i == wanted || memq_from (i + 1) wanted a)
[@@eqs.internal]

let memq wanted a = memq_from 0 wanted a

let rec find_opt_from i p a =
  if i >= Array.length a then None
  else
    let x = Array.unsafe_get a i in
    if p x then Some x else find_opt_from (i + 1) p a
[@@eqs.internal]

let find_opt p a = find_opt_from 0 p a

let rec find_map_from i f a =
  if i >= Array.length a then None
  else
    let found = f (Array.unsafe_get a i) in
    match found with None -> find_map_from (i + 1) f a | Some _ -> found
[@@eqs.internal]

let find_map f a = find_map_from 0 f a

(* Two arrays. Their lengths are compared before any callback. *)

let rec iter2_from i f a b =
  if i >= Array.length a then ()
  else (
    f (Array.unsafe_get a i) (Array.unsafe_get b i);
    iter2_from (i + 1) f a b)
[@@eqs.internal]

let iter2 f a b =
  if Array.length a = Array.length b then iter2_from 0 f a b
  else invalid_arg "Array.iter2: arrays must have the same length"

let rec for_all2_from i p a b =
  i >= Array.length a
  || p (Array.unsafe_get a i) (Array.unsafe_get b i)
     && for_all2_from (i + 1) p a b
[@@eqs.internal]

let for_all2 p a b =
  if Array.length a = Array.length b then for_all2_from 0 p a b
  else invalid_arg "Array.for_all2"

let rec exists2_from i p a b =
  i < Array.length a
  && (p (Array.unsafe_get a i) (Array.unsafe_get b i)
     || exists2_from (i + 1) p a b)
[@@eqs.internal]

let exists2 p a b =
  if Array.length a = Array.length b then exists2_from 0 p a b
  else invalid_arg "Array.exists2"

(* A new array as the list of its elements, which must fuse away whole. *)

let pack l = Array.of_list l [@@eqs.internal] [@@eqs.packs]

let rec init_from i n f =
  if i >= n then []
  else
    let x = f i in
    x :: init_from (i + 1) n f
[@@eqs.internal] [@@eqs.transient]

let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n > Sys.max_array_length then
    let _ = f 0 in
    invalid_arg "Array.make"
  else pack (init_from 0 n f)

let rec mapi_from i f a =
  if i >= Array.length a then []
  else
    let y = f i (Array.unsafe_get a i) in
    y :: mapi_from (i + 1) f a
[@@eqs.internal] [@@eqs.transient]

let rec mapi_cells i f l =
  match l with
  | [] -> []
  | x :: rest ->
      let y = f i x in
      y :: mapi_cells (i + 1) f rest
[@@eqs.internal] [@@eqs.transient]

let rec seq_cells s =
  match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: seq_cells rest
[@@eqs.internal] [@@eqs.transient]

let of_seq s = pack (seq_cells s)
let mapi f a = pack (mapi_from 0 f a)
let map f a = pack (mapi_from 0 (fun _ x -> f x) a)

let mapi_packed f l = pack (mapi_cells 0 f l)
[@@eqs.internal] [@@eqs.unpacks mapi]

let map_packed f l = pack (mapi_cells 0 (fun _ x -> f x) l)
[@@eqs.internal] [@@eqs.unpacks map]

let to_seq_packed l () = List.to_seq l ()
[@@eqs.internal] [@@eqs.unpacks to_seq]

let iter_packed f l = List.iter f l
[@@eqs.internal] [@@eqs.unpacks iter]

let iteri_packed f l = List.iteri f l
[@@eqs.internal] [@@eqs.unpacks iteri]

let fold_left_packed f acc l = List.fold_left f acc l
[@@eqs.internal] [@@eqs.unpacks fold_left]

let for_all_packed p l = List.for_all p l
[@@eqs.internal] [@@eqs.unpacks for_all]

let exists_packed p l = List.exists p l
[@@eqs.internal] [@@eqs.unpacks exists]

let of_list l = pack l

let to_list_packed l = l
[@@eqs.internal] [@@eqs.unpacks to_list]

let mem_packed wanted l = List.mem wanted l
[@@eqs.internal] [@@eqs.unpacks mem]

let find_opt_packed p l = List.find_opt p l
[@@eqs.internal] [@@eqs.unpacks find_opt]

let find_map_packed f l = List.find_map f l
[@@eqs.internal] [@@eqs.unpacks find_map]
