(* The library hands on the side that it does not map, and builds no cell for it. *)
let mapped r = Result.map succ (Result.map succ r)
let left e = Either.map_left succ (Either.map_left succ e)

let () =
  for _ = 1 to 10_000 do
    ignore (Sys.opaque_identity (mapped (Sys.opaque_identity (Error 1))));
    ignore (Sys.opaque_identity (left (Sys.opaque_identity (Either.Right 1))))
  done
