(* In a submodule, digits are produced, complemented and read back with a pair of accumulators. *)
module Bits = struct
  type t = Top | O of t | I of t

  let rec of_int n = if n <= 0 then Top else if n land 1 = 0 then O (of_int (n / 2)) else I (of_int (n / 2))
  let rec invert = function Top -> Top | O b -> I (invert b) | I b -> O (invert b)
  let rec read place acc = function
    | Top -> acc
    | O b -> read (2 * place) acc b
    | I b -> read (2 * place) (acc + place) b
  let to_int b = read 1 0 b
end

module Mask = struct
  let complement n = Bits.(to_int @@ invert @@ of_int n)
end

let () =
  let n = ref 0 and total = ref 0 in
  while !n < 20_000 do
    total := !total + Mask.complement !n;
    incr n
  done;
  Printf.printf "%d\n" !total
