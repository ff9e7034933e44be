(* These literals are formats only while they stand where a format is expected. *)
type cell = { how : (int -> string, unit, string) format; n : int }

let width how n = String.length (Printf.sprintf how n) + String.length (Printf.sprintf how 100)
let of_pair (how, n) = width how n

let in_field l =
  List.fold_left (fun sum c -> sum + width c.how c.n) 0 (List.map (fun n -> { how = (if n > 1 then "%d" else "%x"); n }) l)

let as_argument l =
  List.fold_left (fun sum n -> sum + width (match n with 1 -> print_int n; "%d" | _ -> print_int 0; "%x") n) 0 (List.map succ l)

let in_tuple l = List.fold_left ( + ) 0 (List.map (fun n -> of_pair ((if n > 1 then "%d" else "%x"), n)) l)
let () = List.iter (fun f -> Printf.printf "%d\n" (f (Sys.opaque_identity [ 1; 2; 3 ]))) [ in_field; as_argument; in_tuple ]
