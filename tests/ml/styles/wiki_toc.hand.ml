(* concat_map with a nested map, printed into a buffer by the one impure stage. *)
type chapter = { title : string; hidden : bool; sections : string list }

let write_toc out chapters =
  let line depth text =
    if depth > 0 then Buffer.add_string out "  ";
    Buffer.add_string out text;
    Buffer.add_char out '\n'
  in
  let rec sections = function [] -> () | s :: rest -> line 1 s; sections rest in
  List.iter (fun c -> if not c.hidden then (line 0 c.title; sections c.sections)) chapters

let () =
  let book = List.init 40 (fun i -> { title = "Chapter " ^ string_of_int i; hidden = i mod 6 = 0; sections = List.init (i mod 9) string_of_int }) in
  let out = Buffer.create 4096 and total = ref 0 in
  for _ = 1 to 600 do
    Buffer.clear out;
    write_toc out book;
    total := !total + Buffer.length out
  done;
  Printf.printf "%d %d\n" !total (Hashtbl.hash (Buffer.contents out))
