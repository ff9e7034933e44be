type ty = Number | Text | Wrong
type expr = Constant of int | Use of int | Plus of expr * expr
type table = Empty | Node of table * int * ty * table

let rec declarations n =
  if n = 0 then []
  else (n * 37 mod 64, if n mod 16 = 0 then Text else Number) :: declarations (n - 1)

let rec expression depth seed =
  if depth > 0 then
    Plus (expression (depth - 1) ((seed * 5) + 1), expression (depth - 1) ((seed * 7) + 2))
  else if seed mod 3 = 0 then Constant seed
  else Use (seed mod 67)

let rec statements n = if n = 0 then [] else (n mod 64, expression 3 n) :: statements (n - 1)

let rec add (key : int) entry = function
  | Empty -> Node (Empty, key, entry, Empty)
  | Node (left, name, ty, right) ->
      if key < name then Node (add key entry left, name, ty, right)
      else Node (left, name, ty, add key entry right)

let rec find (key : int) = function
  | Empty -> Wrong
  | Node (left, name, ty, right) ->
      if key = name then ty else if key < name then find key left else find key right

let rec table = function [] -> Empty | (name, ty) :: rest -> add name ty (table rest)

let rec type_of env = function
  | Constant _ -> Number
  | Use name -> find name env
  | Plus (a, b) ->
      let ty = type_of env a in
      if ty = type_of env b then ty else Wrong

let rec errors env = function
  | [] -> 0
  | (name, value) :: rest ->
      let ty = type_of env value in
      (if ty <> Wrong && ty = find name env then 0 else 1) + errors env rest

let main n = errors (table (declarations 64)) (statements n)
let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
