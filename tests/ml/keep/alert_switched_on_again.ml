(* A copy of `shouted` below the second attribute would draw the alert. *)
module Old : sig val shout : int -> int [@@deprecated] end = struct let shout x = x * 2 end

[@@@alert "-deprecated"]
let rec shouted = function [] -> [] | x :: rest -> Old.shout x :: shouted rest
[@@@alert "+deprecated"]

let total l = List.fold_left ( + ) 0 (shouted l)

let () = Printf.printf "%d\n" (total (Sys.opaque_identity [ 1 ]))
