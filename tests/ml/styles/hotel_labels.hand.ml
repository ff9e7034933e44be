(* ListLabels through a module alias, with partial application, ending in find_opt. *)
module L = ListLabels

type room = { number : int; beds : int; rate : int }

let quote nights r = (r.number, r.rate * nights)
let sleeps n r = r.beds >= n

let first_offer ~guests ~nights ~budget rooms =
  let rec go = function
    | [] -> None
    | r :: rest -> if sleeps guests r && r.rate * nights <= budget then Some r.number else go rest
  in
  go rooms

let () =
  let rooms = List.init 200 (fun i -> { number = 100 + i; beds = 1 + (i mod 4); rate = 300 - i }) in
  let total = ref 0 in
  for q = 1 to 1000 do
    match first_offer ~guests:(1 + (q mod 4)) ~nights:(1 + (q mod 5)) ~budget:q rooms with
    | Some n -> total := !total + n
    | None -> decr total
  done;
  Printf.printf "%d\n" !total
