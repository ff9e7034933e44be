(* Characters are classified into a token list, checked with an early exit. *)
type mark = Open | Close
let marks s =
  let n = String.length s in
  let rec go i =
    if i >= n then []
    else match s.[i] with '(' | '[' -> Open :: go (i + 1) | ')' | ']' -> Close :: go (i + 1) | _ -> go (i + 1)
  in
  go 0
let rec balanced depth = function
  | [] -> depth = 0
  | Close :: _ when depth = 0 -> false
  | Close :: r -> balanced (depth - 1) r
  | Open :: r -> balanced (depth + 1) r

let well_nested s = balanced 0 (marks s)

let () =
  let s = String.concat "" (List.init 300 (fun _ -> "f(a[1])")) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = i + Bool.to_int (well_nested s) in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
