(* A quadtree is rotated and inverted, then its black area is measured. *)
type quad = White | Black | Split of quad * quad * quad * quad
let rec rotate = function Split (a, b, c, d) -> Split (rotate d, rotate a, rotate b, rotate c) | leaf -> leaf
let rec invert = function
  | White -> Black
  | Black -> White
  | Split (a, b, c, d) -> Split (invert a, invert b, invert c, invert d)
let rec area side = function
  | White -> 0
  | Black -> side * side
  | Split (a, b, c, d) -> let s = side / 2 in area s a + area s b + area s c + area s d

let rec ink side = function
  | White -> side * side
  | Black -> 0
  | Split (a, b, c, d) -> let s = side / 2 in ink s d + ink s a + ink s b + ink s c

let rec picture d k =
  if d = 0 then if k mod 3 = 0 then Black else White
  else Split (picture (d - 1) (k + 1), picture (d - 1) (k * 2), picture (d - 1) (k + 5), picture (d - 1) (k * 7))

let () =
  let image = picture 5 1 in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = ink (64 + i) image in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
