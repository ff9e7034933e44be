(* A rope is mapped to upper case and searched, with an early exit. *)
type rope = Empty | Char of char | Cat of { left : rope; right : rope }
let rec map_rope f = function
  | Empty -> Empty
  | Char c -> Char (f c)
  | Cat { left; right } -> Cat { left = map_rope f left; right = map_rope f right }
let rec find p = function
  | Char c when p c -> Some c
  | Empty | Char _ -> None
  | Cat { left; right } -> ( match find p left with None -> find p right | found -> found)

let rec first_after (limit : char) = function
  | Empty -> None
  | Char c -> let c = Char.uppercase_ascii c in if c > limit then Some c else None
  | Cat { left; right } -> ( match first_after limit left with None -> first_after limit right | found -> found)

let rec text lo hi = if lo > hi then Empty else if lo = hi then Char (Char.chr (97 + lo / 40)) else let m = (lo + hi) / 2 in Cat { left = text lo m; right = text (m + 1) hi }

let () =
  let r = text 0 999 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = Hashtbl.hash (first_after (Char.chr (65 + i mod 26)) r) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
