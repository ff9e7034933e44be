(* String. The format of a model is in docs/models.md. *)

external empty : string = "pure"
external length : string -> int = "pure" "inline"
external get : string -> int -> char = "indexes" "inline"
external unsafe_get : string -> int -> char = "pure" "unchecked" "inline"
external make : int -> char -> string = "raises"
external sub : string -> int -> int -> string = "raises"
external concat : string -> string list -> string = "pure"
external cat : string -> string -> string = "pure"
external of_bytes : bytes -> string = "reads"
external to_bytes : string -> bytes = "reads"
external equal : string -> string -> bool = "pure"
external compare : string -> string -> int = "pure"
external starts_with : prefix:string -> string -> bool = "pure"
external ends_with : suffix:string -> string -> bool = "pure"
external contains : string -> char -> bool = "pure"
external contains_from : string -> int -> char -> bool = "raises"
external rcontains_from : string -> int -> char -> bool = "raises"
external index : string -> char -> int = "raises"
external rindex : string -> char -> int = "raises"
external index_opt : string -> char -> int option = "pure"
external rindex_opt : string -> char -> int option = "pure"
external index_from : string -> int -> char -> int = "raises"
external rindex_from : string -> int -> char -> int = "raises"
external index_from_opt : string -> int -> char -> int option = "raises"
external rindex_from_opt : string -> int -> char -> int option = "raises"
external trim : string -> string = "pure"
external escaped : string -> string = "pure"
external capitalize_ascii : string -> string = "pure"
external uncapitalize_ascii : string -> string = "pure"

(* Conversions. *)

(* The current piece begins at start, and has no separator before i. Every
   String.sub is within bounds, so the helper is pure. *)
let rec split_from start i sep s =
  if i >= String.length s then [ String.sub s start (i - start) ]
  else if String.unsafe_get s i = sep then
    let piece = String.sub s start (i - start) in
    piece :: split_from (i + 1) (i + 1) sep s
  else split_from start (i + 1) sep s
[@@eqs.internal] [@@eqs.pure]

let split_on_char sep s = split_from 0 0 sep s

(* Backwards: the current piece ends before stop, and has no separator from i
   on. No separator is looked for before first. *)
let rec pieces_between start first i stop sep s acc =
  if i <= first then String.sub s start (stop - start) :: acc
  else if String.unsafe_get s (i - 1) = sep then
    pieces_between start first (i - 1) (i - 1) sep s
      (String.sub s i (stop - i) :: acc)
  else pieces_between start first (i - 1) stop sep s acc
[@@eqs.internal] [@@eqs.pure]

let split_from_safely start i sep s =
  pieces_between start i (String.length s) (String.length s) sep s []
[@@eqs.internal] [@@eqs.replaces split_from]

let rec to_seq_from i s () =
  if i >= String.length s then Seq.Nil
  else
    let c = String.unsafe_get s i in
    Seq.Cons (c, to_seq_from (i + 1) s)
[@@eqs.internal]

let to_seq s () = to_seq_from 0 s ()

let rec to_seqi_from i s () =
  if i >= String.length s then Seq.Nil
  else
    let c = String.unsafe_get s i in
    Seq.Cons ((i, c), to_seqi_from (i + 1) s)
[@@eqs.internal]

let to_seqi s () = to_seqi_from 0 s ()

(* A copy of either helper would make wider closures than the library does. *)
let rec skip n s =
  if n <= 0 then s ()
  else match s () with Seq.Nil -> Seq.Nil | Seq.Cons (_, rest) -> skip (n - 1) rest
[@@eqs.internal]

let to_seq_from_safely i s () = skip i (String.to_seq s)
[@@eqs.internal] [@@eqs.replaces to_seq_from]

let to_seqi_from_safely i s () = skip i (String.to_seqi s)
[@@eqs.internal] [@@eqs.replaces to_seqi_from]

(* Iterators. *)

let rec iter_from i f s =
  if i >= String.length s then ()
  else (
    f (String.unsafe_get s i);
    iter_from (i + 1) f s)
[@@eqs.internal]

let iter f s = iter_from 0 f s

let rec iteri_from i f s =
  if i >= String.length s then ()
  else (
    f i (String.unsafe_get s i);
    iteri_from (i + 1) f s)
[@@eqs.internal]

let iteri f s = iteri_from 0 f s

let rec fold_left_from i f acc s =
  if i >= String.length s then acc
  else fold_left_from (i + 1) f (f acc (String.unsafe_get s i)) s
[@@eqs.internal]

let fold_left f acc s = fold_left_from 0 f acc s

let rec fold_right_from i f s acc =
  if i < 0 then acc
  else fold_right_from (i - 1) f s (f (String.unsafe_get s i) acc)
[@@eqs.internal]

let fold_right f s acc = fold_right_from (String.length s - 1) f s acc

(* Searching. *)

let rec for_all_from i p s =
  i >= String.length s
  || (p (String.unsafe_get s i) && for_all_from (i + 1) p s)
[@@eqs.internal]

let for_all p s = for_all_from 0 p s

let rec exists_from i p s =
  i < String.length s && (p (String.unsafe_get s i) || exists_from (i + 1) p s)
[@@eqs.internal]

let exists p s = exists_from 0 p s

(* A new string as the list of its elements, which must fuse away whole. *)

let pack l = String.of_seq (List.to_seq l) [@@eqs.internal] [@@eqs.packs]

let rec init_from i n f =
  if i >= n then []
  else
    let x = f i in
    x :: init_from (i + 1) n f
[@@eqs.internal] [@@eqs.transient]

let init n f =
  if n < 0 || n > Sys.max_string_length then invalid_arg "Bytes.create"
  else pack (init_from 0 n f)

let rec mapi_from i f s =
  if i >= String.length s then []
  else
    let y = f i (String.unsafe_get s i) in
    y :: mapi_from (i + 1) f s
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
let mapi f s = pack (mapi_from 0 f s)
let map f s = pack (mapi_from 0 (fun _ x -> f x) s)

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

let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
