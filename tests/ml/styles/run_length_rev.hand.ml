(* Run-length encoding with an accumulator and List.rev is consumed by a size estimate. *)
let encode (pixels : int list) =
  let rec aux acc current count = function
    | [] -> List.rev ((current, count) :: acc)
    | p :: rest when p = current -> aux acc current (count + 1) rest
    | p :: rest -> aux ((current, count) :: acc) p 1 rest
  in
  match pixels with [] -> [] | p :: rest -> aux [] p 1 rest

let cost colour count = if count = 1 then 1 else if colour = 0 then 2 else 3

let encoded_size pixels =
  let rec aux size current count = function
    | [] -> size + cost current count
    | p :: rest when p = current -> aux size current (count + 1) rest
    | p :: rest -> aux (size + cost current count) p 1 rest
  in
  match pixels with [] -> 0 | p :: rest -> aux 0 p 1 rest

let () =
  let pixels = List.init 500 (fun i -> i * i / 700 mod 4) in
  let t = ref 0 in
  for r = 1 to 500 do t := !t + encoded_size ((r mod 4) :: pixels) done;
  Printf.printf "%d\n" !t
