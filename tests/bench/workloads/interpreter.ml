type expr =
  | Num of int
  | Var of int
  | Plus of expr * expr
  | Minus of expr * expr
  | Less of expr * expr
  | Cond of expr * expr * expr
  | Fix of int * int * expr
  | Apply of expr * expr

type value = Int of int | Bool of bool | Closure of int * int * expr * env
and env = Empty | Bind of int * value * env

let rec find (key : int) = function
  | Empty -> failwith "unbound variable"
  | Bind (name, value, rest) -> if name = key then value else find key rest

let integer = function Int n -> n | _ -> failwith "not an integer"
let truth = function Bool b -> b | _ -> failwith "not a truth value"

let rec eval env = function
  | Num n -> Int n
  | Var name -> find name env
  | Plus (a, b) -> Int (integer (eval env a) + integer (eval env b))
  | Minus (a, b) -> Int (integer (eval env a) - integer (eval env b))
  | Less (a, b) -> Bool (integer (eval env a) < integer (eval env b))
  | Cond (test, a, b) -> if truth (eval env test) then eval env a else eval env b
  | Fix (self, parameter, body) -> Closure (self, parameter, body, env)
  | Apply (f, argument) -> (
      match eval env f with
      | Closure (self, parameter, body, outer) as closure ->
          eval (Bind (parameter, eval env argument, Bind (self, closure, outer))) body
      | _ -> failwith "not a function")

let main n =
  let call k = Apply (Var 0, Minus (Var 1, Num k)) in
  let fibonacci = Fix (0, 1, Cond (Less (Var 1, Num 2), Var 1, Plus (call 1, call 2))) in
  integer (eval Empty (Apply (fibonacci, Num n)))

let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
