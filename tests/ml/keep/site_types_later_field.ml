(* An annotation in the site decides which record a field after the site belongs to. *)
type a = { id : int; y : int }
type b = { id : string; z : int }
let f u l =
  let n = List.length (List.filter (fun (v : a) -> v == u) l) in
  n + u.id
let () = print_int (f { id = 1; y = 2 } [])
