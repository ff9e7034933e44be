(* Function values, local functions, labels, constants, modules, shadowing and the library. *)
let limit = 3 + 4
let scale = 2
let scaled n = scale * n
let scale = 10
let compose f g x = f (g x)
let add a b c = a + (10 * b) + (100 * c)
let adder n = if n > 0 then fun x -> x + n else add 1 2
let step ?(by = 1) ~from () = from + by
let ( +| ) a b = max 0 (a + b)
let min a b = a - b
let ignored a _ = a

let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

module Stack = struct
  let empty = []
  let push x s = x :: s
  let rec total = function [] -> 0 | x :: s -> x + total s
end

let powers base n =
  let rec go k acc = if k = 0 then acc else go (k - 1) (base * List.hd acc :: acc) in
  go n [ 1 ]

let ( let* ) = Option.bind
let divide a b = if b = 0 then None else Some (a / b)

let ratio a b c =
  let* q = divide a b in
  let* r = divide q c in
  Some (q + r)

let kept l = List.length l [@@eqs.skip]
let counter = ref 0
let next () = incr counter; !counter
