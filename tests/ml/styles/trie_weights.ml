(* A trie with mutually recursive children is rescaled, then totalled by depth. *)
type trie = { count : int; edges : edges }
and edges = Stop | Edge of char * trie * edges
let rec boost k t = { count = t.count * k + 1; edges = boost_edges k t.edges }
and boost_edges k = function Stop -> Stop | Edge (c, t, r) -> Edge (c, boost k t, boost_edges k r)
let rec letters depth t = (depth * t.count) + letters_edges (depth + 1) t.edges
and letters_edges depth = function Stop -> 0 | Edge (_, t, r) -> letters depth t + letters_edges depth r

let volume k t = letters 0 (boost k t)

let rec grow d = { count = d; edges = (if d = 0 then Stop else Edge ('a', grow (d - 1), Edge ('b', grow (d - 1), Stop))) }

let () =
  let t = grow 8 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = volume i t in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
