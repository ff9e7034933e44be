(* Polymorphic-variant commands expand to steps with concat_map and are then run. *)
let expand = function
  | `Forward n -> [ `Move n ]
  | `Corner n -> [ `Move n; `Turn; `Move n ]
  | `About -> [ `Turn; `Turn ]
  | `Rest -> []

let rec walk x y heading = function
  | [] -> abs x + abs y
  | `Turn :: rest -> walk y (-x) (heading + 1) rest
  | `Move n :: rest when heading land 1 = 0 -> walk (x + n) y heading rest
  | `Move n :: rest -> walk x (y + (2 * n)) heading rest

let distance start commands =
  let rec go x y h = function
    | [] -> abs x + abs y
    | `Forward n :: rest -> if h land 1 = 0 then go (x + n) y h rest else go x (y + (2 * n)) h rest
    | `Corner n :: rest ->
        if h land 1 = 0 then go y (-(x + n) + (2 * n)) (h + 1) rest
        else go (y + (2 * n) + n) (-x) (h + 1) rest
    | `About :: rest -> go (-x) (-y) (h + 2) rest
    | `Rest :: rest -> go x y h rest
  in
  go start 0 0 commands

let () =
  let commands = List.init 300 (fun i -> match i mod 7 with 0 | 3 -> `Forward i | 1 | 4 | 5 -> `Corner (i mod 11) | 2 -> `About | _ -> `Rest) in
  let t = ref 0 in
  for r = 1 to 500 do t := !t + distance r commands done;
  Printf.printf "%d\n" !t
