(* eqs-expect: rewritten *)
(* The model of List.filter binds an `x`, which must not hide the one that is only assigned. *)
let last l =
  object
    val mutable x = 0
    method run = List.iter (fun y -> x <- y) (List.filter (fun z -> z > 0) l)
    method x = x
  end

let () =
  let o = last [ 1; 2; -3 ] in
  o#run;
  Printf.printf "%d\n" o#x
