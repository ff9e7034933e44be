(* A functor body folds a mapped, filtered list with its parameter's operation, the one unknown stage. *)
module type MONOID = sig
  type t
  val empty : t
  val add_int : t -> int -> t
end

module Summary (M : MONOID) = struct
  let widths spans = List.map (fun (lo, hi) -> hi - lo) spans
  let of_spans spans =
    List.fold_left M.add_int M.empty @@ List.filter (fun w -> w > 0) @@ widths spans
end

module Sum = Summary (struct type t = int let empty = 0 let add_int = ( + ) end)
module Xor = Summary (struct type t = int let empty = 1 let add_int = ( lxor ) end)

let () =
  let spans = List.init 300 (fun i -> (i mod 40, i * 7 mod 90)) in
  let t = ref 0 in
  for _ = 1 to 400 do t := !t + Sum.of_spans spans + Xor.of_spans spans done;
  Printf.printf "%d\n" !t
