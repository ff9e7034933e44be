(* Polymorphic-variant requests are expanded to motor commands and costed, with or-patterns. *)
let rec plan = function
  | [] -> []
  | `Call (from, dest) :: rest when from = dest -> `Doors :: plan rest
  | `Call (from, dest) :: rest ->
      (if dest > from then `Up (dest - from) else `Down (from - dest)) :: `Doors :: plan rest
  | (`Alarm | `Service) :: rest -> `Hold 30 :: plan rest

let rec seconds acc = function
  | [] -> acc
  | (`Up n | `Down n) :: rest -> seconds (acc + (2 * n)) rest
  | `Doors :: rest -> seconds (acc + 8) rest
  | `Hold s :: rest -> seconds (acc + s) rest

let rec busy_time start = function
  | [] -> start
  | `Call (from, dest) :: rest when from = dest -> busy_time (start + 8) rest
  | `Call (from, dest) :: rest ->
      busy_time (start + (2 * if dest > from then dest - from else from - dest) + 8) rest
  | (`Alarm | `Service) :: rest -> busy_time (start + 30) rest

let day : [ `Call of int * int | `Alarm | `Service ] list =
  List.init 400 (fun i -> if i mod 50 = 0 then `Alarm else if i mod 77 = 0 then `Service else `Call (i mod 9, i mod 13))

let () =
  let t = ref 0 in
  for _ = 1 to 400 do t := busy_time !t day done;
  Printf.printf "%d\n" !t
