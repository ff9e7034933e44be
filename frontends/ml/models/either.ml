(* Either. The format of a model is in docs/models.md. *)

let left x = Either.Left x
let right y = Either.Right y
let is_left e = match e with Either.Left _ -> true | Either.Right _ -> false
let is_right e = match e with Either.Left _ -> false | Either.Right _ -> true

let find_left e =
  match e with Either.Left x -> Some x | Either.Right _ -> None

let find_right e =
  match e with Either.Left _ -> None | Either.Right y -> Some y

let map_left f e =
  match e with
  | Either.Left x -> Either.Left (f x)
  | Either.Right _ as same -> same

let map_right f e =
  match e with
  | Either.Left _ as same -> same
  | Either.Right y -> Either.Right (f y)

let map ~left ~right e =
  match e with
  | Either.Left x -> Either.Left (left x)
  | Either.Right y -> Either.Right (right y)

let fold ~left ~right e =
  match e with Either.Left x -> left x | Either.Right y -> right y

let iter ~left ~right e =
  match e with Either.Left x -> left x | Either.Right y -> right y

let for_all ~left ~right e =
  match e with Either.Left x -> left x | Either.Right y -> right y

let equal ~left ~right e1 e2 =
  match e1, e2 with
  | Either.Left x1, Either.Left x2 -> left x1 x2
  | Either.Right y1, Either.Right y2 -> right y1 y2
  | _, _ -> false

let compare ~left ~right e1 e2 =
  match e1, e2 with
  | Either.Left x1, Either.Left x2 -> left x1 x2
  | Either.Left _, Either.Right _ -> -1
  | Either.Right _, Either.Left _ -> 1
  | Either.Right y1, Either.Right y2 -> right y1 y2
