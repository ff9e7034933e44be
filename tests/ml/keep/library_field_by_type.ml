(* An annotation selects a library field over the one of that name in scope. *)
type p = { pos_lnum : int; name : string }
let f l = l |> List.map (fun (p : Lexing.position) -> p.pos_lnum) |> List.fold_left ( + ) 0
let () = print_int (f [ Lexing.dummy_pos ])
