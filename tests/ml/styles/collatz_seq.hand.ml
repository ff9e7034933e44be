(* Seq.unfold produces a Collatz orbit that is filtered, mapped and folded. *)
let next n = if n mod 2 = 0 then n / 2 else (3 * n) + 1
let orbit = Seq.unfold (fun n -> if n = 1 then None else Some (n, next n))

let odd_residues start =
  let rec go sum n = if n = 1 then sum else go (if n mod 2 = 1 then sum + (n mod 10) else sum) (next n) in
  go 0 start

let () =
  let t = ref 0 in
  for n = 1 to 2000 do t := !t + odd_residues n done;
  Printf.printf "%d\n" !t
