(* A document is lowered to a token list with append, then the column is tracked. *)
type doc = Text of string | Break | Beside of doc * doc | Indent of int * doc
type token = Word of int | Newline of int
let rec tokens margin = function
  | Text s -> [ Word (String.length s) ]
  | Break -> [ Newline margin ]
  | Beside (a, b) -> tokens margin a @ tokens margin b
  | Indent (n, d) -> tokens (margin + n) d
let rec column col = function [] -> col | Word n :: r -> column (col + n) r | Newline m :: r -> column m r

let last_column margin d =
  let rec go margin col = function
    | Text s -> col + String.length s
    | Break -> margin
    | Beside (a, b) -> go margin (go margin col a) b
    | Indent (n, d) -> go (margin + n) col d
  in
  go margin 0 d

let rec block d = if d = 0 then Beside (Break, Text "item") else Beside (block (d - 1), Indent (2, block (d - 1)))

let () =
  let d = block 7 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = last_column i d in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
