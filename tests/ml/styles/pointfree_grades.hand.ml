(* Point-free stages joined by a composition operator. *)
let ( >> ) f g x = g (f x)
let curve = List.map (fun mark -> mark + ((100 - mark) / 5))
let passing = List.filter (fun mark -> mark >= 50)
let total = List.fold_left ( + ) 0

let class_score marks =
  List.fold_left (fun sum mark -> let m = mark + ((100 - mark) / 5) in if m >= 50 then sum + m else sum) 0 marks

let () =
  let marks = List.init 400 (fun i -> i * 31 mod 101) in
  let t = ref 0 in
  for r = 1 to 600 do t := !t + class_score ((r mod 100) :: marks) done;
  Printf.printf "%d\n" !t
