(* Dead code in the site holds the only assignment to a mutable field. *)
module M : sig val run : int list -> int end = struct
  type t = { mutable n : int }
  let debug r l = l |> List.filter (fun x -> x > 0) |> List.iter (fun x -> if false then r.n <- x)
  let run l = let r = { n = 1 } in debug r l; r.n
end
let () = print_int (M.run [ 1 ])
