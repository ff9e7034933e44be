(* Seq.unfold produces a Collatz orbit that is filtered, mapped and folded. *)
let next n = if n mod 2 = 0 then n / 2 else (3 * n) + 1
let orbit = Seq.unfold (fun n -> if n = 1 then None else Some (n, next n))

let odd_residues start =
  orbit start |> Seq.filter (fun n -> n mod 2 = 1) |> Seq.map (fun n -> n mod 10) |> Seq.fold_left ( + ) 0

let () =
  let t = ref 0 in
  for n = 1 to 2000 do t := !t + odd_residues n done;
  Printf.printf "%d\n" !t
