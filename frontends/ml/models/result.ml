(* Result. The format of a model is in docs/models.md. *)

let ok x = Ok x
let error e = Error e
let value r ~default = match r with Ok x -> x | Error _ -> default

let get_ok r =
  match r with Ok x -> x | Error _ -> invalid_arg "result is Error _"

let get_error r =
  match r with Ok _ -> invalid_arg "result is Ok _" | Error e -> e

let bind r f = match r with Ok x -> f x | Error _ as e -> e
let join r = match r with Ok inner -> inner | Error _ as e -> e
let map f r = match r with Ok x -> Ok (f x) | Error _ as e -> e
let map_error f r = match r with Ok _ as x -> x | Error e -> Error (f e)
let fold ~ok ~error r = match r with Ok x -> ok x | Error e -> error e
let iter f r = match r with Ok x -> f x | Error _ -> ()
let iter_error f r = match r with Ok _ -> () | Error e -> f e
let is_ok r = match r with Ok _ -> true | Error _ -> false
let is_error r = match r with Ok _ -> false | Error _ -> true

let equal ~ok ~error r1 r2 =
  match r1, r2 with
  | Ok x, Ok y -> ok x y
  | Error e1, Error e2 -> error e1 e2
  | _, _ -> false

let compare ~ok ~error r1 r2 =
  match r1, r2 with
  | Ok x, Ok y -> ok x y
  | Ok _, Error _ -> -1
  | Error _, Ok _ -> 1
  | Error e1, Error e2 -> error e1 e2

let to_option r = match r with Ok x -> Some x | Error _ -> None
let to_list r = match r with Ok x -> [ x ] | Error _ -> []

let to_seq r () =
  match r with Ok x -> Seq.Cons (x, Seq.empty) | Error _ -> Seq.Nil
