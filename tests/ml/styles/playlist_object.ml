(* A method appends two lists, with a producer under if, and folds the result. *)
type track = { seconds : int; explicit : bool }

class player (queue : track list) (extras : track list) = object
  method running_time ~family ~fade =
    let tracks = if family then List.filter (fun t -> not t.explicit) queue else queue @ extras in
    List.fold_left ( + ) 0 (List.map (fun t -> t.seconds - fade) tracks)
end

let () =
  let make n = List.init n (fun i -> { seconds = 150 + (i * 13 mod 200); explicit = i mod 5 = 0 }) in
  let p = new player (make 300) (make 40) in
  let total = ref 0 in
  for i = 1 to 700 do total := !total + p#running_time ~family:(i mod 2 = 0) ~fade:(i mod 6) done;
  Printf.printf "%d\n" !total
