(* Each pipeline takes a length and a list of that length. Pipelines.hs has the same in Haskell. *)

let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let rec sum total = function [] -> total | x :: rest -> sum (total + x) rest

type tree = Leaf of int | Node of tree * tree

let rec build low high =
  if low >= high then Leaf low
  else
    let middle = (low + high) / 2 in
    Node (build low middle, build (middle + 1) high)

let rec flatten tree rest =
  match tree with
  | Leaf x -> x :: rest
  | Node (left, right) -> flatten left (flatten right rest)

let squares n _ =
  List.init n (fun i -> i + 1)
  |> List.filter (fun x -> x land 1 = 0)
  |> List.map (fun x -> x * x)
  |> List.fold_left ( + ) 0

let library_maps _ l =
  l |> List.map (fun x -> x * 3) |> List.map (fun x -> x + 1) |> List.fold_left ( + ) 0

let own_maps _ l = sum 0 (map (fun x -> x + 1) (map (fun x -> x * 3) l))

let kept_list _ l =
  sum 0 (Sys.opaque_identity (List.map (fun x -> x + 1) (List.map (fun x -> x * 3) l)))

let reverse_twice _ l = List.fold_left ( + ) 0 (List.rev (List.rev l))
let append _ l = List.length (List.filter (fun x -> x > 50) (l @ l))
let dot _ l = List.combine l l |> List.map (fun (x, y) -> x * y) |> List.fold_left ( + ) 0
let concat_map _ l = List.fold_left ( + ) 0 (List.concat_map (fun x -> [ x; x * x ]) l)
let leaves n _ = sum 0 (flatten (build 1 n) [])
