(* Four hand-written stages over a user-defined conveyor type, let-bound, end in a total. *)
type 'a belt = Stop | Item of 'a * 'a belt
type parcel = { grams : int; zone : int }

let rec load first count =
  if count = 0 then Stop
  else Item ({ grams = first * 37 mod 5000; zone = first mod 4 }, load (first + 1) (count - 1))

let rec reject_heavy limit = function
  | Stop -> Stop
  | Item (p, rest) when p.grams > limit -> reject_heavy limit rest
  | Item (p, rest) -> Item (p, reject_heavy limit rest)

let rec wrap = function
  | Stop -> Stop
  | Item (p, rest) -> Item ({ p with grams = p.grams + 120 }, wrap rest)

let rec postage total = function
  | Stop -> total
  | Item ({ grams; zone }, rest) -> postage (total + (grams / 100 * (zone + 1))) rest

let shift_takings first count =
  let arrived = load first count in
  let accepted = reject_heavy 4000 arrived in
  let wrapped = wrap accepted in
  postage 0 wrapped

let () =
  let sum = ref 0 in
  for day = 1 to 400 do sum := !sum + shift_takings day 300 done;
  Printf.printf "%d\n" !sum
