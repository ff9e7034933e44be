(* The consumer tests a constructor that the producer's wildcard has ruled out: warning 11. *)
type t = A | B | C

let rec without_a = function [] -> [] | A :: r -> without_a r | x :: r -> x :: without_a r
let rec score = function [] -> 0 | A :: r -> 2 + score r | _ :: r -> 1 + score r
let total l = score (without_a l)
let () = print_int (total [ A; B; C ])
