(* Edits are compiled to a list of closures, which is then run over a cursor. *)
type edit = Forward of int | Back of int | Home | Wrap of int
let rec compile = function
  | [] -> []
  | Forward n :: r -> (fun c -> c + n) :: compile r
  | Back n :: r -> (fun c -> if c > n then c - n else 0) :: compile r
  | Home :: r -> (fun _ -> 0) :: compile r
  | Wrap w :: r -> (fun c -> c land w) :: compile r
let rec play c = function [] -> c | f :: fs -> play (f c) fs

let rec cursor c = function
  | [] -> c
  | Forward n :: r -> cursor (c + n) r
  | Back n :: r -> cursor (if c > n then c - n else 0) r
  | Home :: r -> cursor 0 r
  | Wrap w :: r -> cursor (c land w) r

let () =
  let edits = Home :: List.init 800 (fun k -> match k mod 5 with 0 -> Back k | 1 -> Wrap 4095 | _ -> Forward k) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = cursor i edits in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
