type nat = Zero | Succ of nat

let rec unary n = if n = 0 then Zero else Succ (unary (n - 1))
let rec plus a b = match a with Zero -> b | Succ a -> Succ (plus a b)
let rec times a b = match a with Zero -> Zero | Succ a -> plus b (times a b)

let rec fib = function
  | Zero -> Zero
  | Succ Zero -> Succ Zero
  | Succ (Succ m as n) -> plus (fib n) (fib m)

let rec count = function Zero -> 0 | Succ n -> 1 + count n
let main n = count (times (fib (unary n)) (Succ (Succ (Succ Zero))))
let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
