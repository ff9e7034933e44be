(* Wildcards, literals, guards, or-patterns, records, tuples and polymorphic variants. *)
type shape = Dot | Circle of int | Box of { width : int; height : int } | Both of shape * shape
type point = { x : int; y : int }

let rec area = function
  | Circle r when r > 0 -> 3 * r * r
  | Box { width; height } -> width * height
  | Both (Dot, s) | Both (s, Dot) -> 1 + area s
  | Both (a, b) -> area a + area b
  | _ -> 0

let size = function 0 -> "none" | 1 | -1 -> "one" | _ -> "many"
let rank = function "none" -> 0 | "one" -> 10 | _ -> 20
let kind = function 'a' .. 'z' -> 1 | '0' -> 2 | c -> Char.code c
let half = function 0.5 -> 1 | _ -> 0
let move p dx = { p with x = p.x + dx }
let norm { x; y } = (x * x) + (y * y)
let weight = function `Heavy n -> n | `Light -> 1 | _ -> -1

let rec merge a b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: _ when x <= y -> x :: merge xs b
  | _, y :: ys -> y :: merge a ys

let rec digits l = match l with [] -> 0 | x :: r -> x + (10 * digits r)
let rec last = function [ x ] -> Some x | _ :: (_ :: _ as r) -> last r | [] -> None
let or_zero o = match o with Some n -> n | None -> 0
let both a b = match (a, b) with true, true -> 3 | true, _ -> 2 | _, true -> 1 | _ -> 0

let head = function x :: _ -> x | [] -> failwith (Printf.sprintf "no head in %d" 0)

let checked n =
  assert (n >= 0);
  if n > 100 then invalid_arg "checked";
  let q, r = (n / 7, n mod 7) in
  (q * 100) + r
