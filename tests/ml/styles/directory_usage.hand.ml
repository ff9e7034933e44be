(* A directory tree with list children is converted to blocks, then totalled. *)
type entry = File of string * int | Dir of string * entry list
let rec in_blocks size = function
  | File (name, bytes) -> File (name, (bytes + size - 1) lsr 9)
  | Dir (name, entries) -> Dir (name, List.map (in_blocks size) entries)
let rec usage = function
  | File (_, n) -> n
  | Dir (_, entries) -> List.fold_left (fun acc e -> acc + usage e) 1 entries

let du size root =
  let rec entry = function File (_, bytes) -> (bytes + size - 1) lsr 9 | Dir (_, es) -> entries 1 es
  and entries acc = function [] -> acc | e :: r -> entries (acc + entry e) r in
  entry root

let rec disk d = if d = 0 then File ("f", 4000) else Dir ("d", List.init 4 (fun _ -> disk (d - 1)))

let () =
  let root = disk 5 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = du i root in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
