(* __LOC_OF__ counts the bytes of all the lines of its argument. *)
let g l = fst (__LOC_OF__ (
  List.length (List.map succ l)
  + 1
  ))
let () = print_string (g [1])

(* The directive is part of the head of the `let`. *)
let g l = let m = List.map succ l in
# 100 "foo.ml"
  List.length m
let () = print_int (g [1]); print_string __LOC__
