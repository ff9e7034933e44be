(* Seq, as of OCaml 4.13. The format of a model is in docs/models.md. *)

let empty () = Seq.Nil
let return x () = Seq.Cons (x, empty)
let cons x s () = Seq.Cons (x, s)

let rec append s1 s2 () =
  match s1 () with
  | Seq.Nil -> s2 ()
  | Seq.Cons (x, rest) -> Seq.Cons (x, append rest s2)

let rec unfold f state () =
  match f state with
  | None -> Seq.Nil
  | Some (x, next) -> Seq.Cons (x, unfold f next)

let rec map f s () =
  match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
      let y = f x in
      Seq.Cons (y, map f rest)

let rec filter p s () =
  match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
      if p x then Seq.Cons (x, filter p rest) else filter p rest ()

let rec filter_map f s () =
  match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> (
      match f x with
      | None -> filter_map f rest ()
      | Some y -> Seq.Cons (y, filter_map f rest))

let rec concat ss () =
  match ss () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (s, rest) -> append s (concat rest) ()

let rec flat_map f s () =
  match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
      let ys = f x in
      append ys (flat_map f rest) ()

let rec concat_map f s () =
  match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
      let ys = f x in
      append ys (concat_map f rest) ()

let rec fold_left f acc s =
  match s () with
  | Seq.Nil -> acc
  | Seq.Cons (x, rest) -> fold_left f (f acc x) rest

let rec iter f s =
  match s () with
  | Seq.Nil -> ()
  | Seq.Cons (x, rest) ->
      f x;
      iter f rest
