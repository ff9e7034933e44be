(* The only recursive call stands in a handler, which fusion copies as text. *)
let first s = if s = "" then (0, None) else (1, Some s.[0])

let blanks limit s =
  let rec count s =
    match first s with
    | _, None -> limit
    | n, Some c -> (
        try (if c = ' ' then 1 else 0) + count (String.sub s n (String.length s - n))
        with Not_found -> 0)
  in
  count s

let () = print_int (blanks 10 (Sys.opaque_identity "a b c"))
