(* A recipe tree is scaled and converted to metric, giving one new tree in place of two. *)
type amount = Grams of int | Ounces of int | Pinch
type recipe = Ingredient of string * amount | Heat of int * recipe | Mix of recipe * recipe

let rec scale k = function
  | Ingredient (name, Grams g) -> Ingredient (name, Grams (k * g))
  | Ingredient (name, Ounces o) -> Ingredient (name, Ounces (k * o))
  | Ingredient (name, Pinch) -> Ingredient (name, Pinch)
  | Heat (t, r) -> Heat (t, scale k r)
  | Mix (a, b) -> Mix (scale k a, scale k b)

let rec metric = function
  | Ingredient (name, Ounces o) -> Ingredient (name, Grams (28 * o))
  | Ingredient (_, (Grams _ | Pinch)) as i -> i
  | Heat (f, r) -> Heat ((f - 32) * 5 / 9, metric r)
  | Mix (a, b) -> Mix (metric a, metric b)

let for_guests k r = metric (scale k r)

let rec digest = function
  | Ingredient (_, (Grams n | Ounces n)) -> n
  | Ingredient (_, Pinch) -> 1
  | Heat (t, r) -> t + digest r
  | Mix (a, b) -> digest a + digest b

let rec banquet n =
  if n < 3 then Ingredient ("flour", [| Grams 90; Ounces 4; Pinch |].(n))
  else Mix (Heat (350, banquet (n - 1)), banquet (n - 3))

let () =
  let r = banquet 14 in
  let cards = Array.make 500 r in
  for k = 0 to 499 do cards.(k) <- for_guests k r done;
  Printf.printf "%d\n" (Array.fold_left (fun n c -> n + digest c) 0 cards)
