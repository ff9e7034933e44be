(* A copy of `shouted` below the second attribute would draw the alert. *)
open (struct let shout x = x * 2 end : sig val shout : int -> int [@@deprecated] end)

[@@@alert "-deprecated"]
let rec shouted = function [] -> [] | x :: rest -> shout x :: shouted rest
[@@@alert "+deprecated"]

let total l = List.fold_left ( + ) 0 (shouted l)

let () = Printf.printf "%d\n" (total (Sys.opaque_identity [ 1 ]))
