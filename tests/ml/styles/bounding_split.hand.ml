(* Points are translated, split with List.split, and each coordinate list is folded. *)
let largest l = List.fold_left (fun (m : int) x -> if x > m then x else m) min_int l

let extent dx dy points =
  let rec go mx my = function
    | [] -> mx * my
    | (x, y) :: rest ->
        let x = x + dx and y = y - dy in
        go (if x > mx then x else mx) (if y > my then y else my) rest
  in
  go min_int min_int points

let () =
  let points = List.init 300 (fun i -> (i * 37 mod 211, i * 53 mod 199)) in
  let t = ref 0 in
  for r = 1 to 400 do t := !t + extent r (r mod 7) points done;
  Printf.printf "%d\n" !t
