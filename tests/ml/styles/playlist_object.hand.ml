(* A method appends two lists, with a producer under if, and folds the result. *)
type track = { seconds : int; explicit : bool }

class player (queue : track list) (extras : track list) = object
  method running_time ~family ~fade =
    if family then List.fold_left (fun n t -> if t.explicit then n else n + (t.seconds - fade)) 0 queue
    else
      let add n t = n + (t.seconds - fade) in
      List.fold_left add (List.fold_left add 0 queue) extras
end

let () =
  let make n = List.init n (fun i -> { seconds = 150 + (i * 13 mod 200); explicit = i mod 5 = 0 }) in
  let p = new player (make 300) (make 40) in
  let total = ref 0 in
  for i = 1 to 700 do total := !total + p#running_time ~family:(i mod 2 = 0) ~fade:(i mod 6) done;
  Printf.printf "%d\n" !total
