(* Pipelines inside methods read a mutable instance variable. *)
class sensor (offset : int) =
  object
    val mutable samples : (int * int) list = []
    method record time value = samples <- (time, value) :: samples
    method total_since t0 =
      samples |> List.filter (fun (t, _) -> t >= t0) |> List.map snd |> List.map (( + ) offset) |> List.fold_left ( + ) 0
    method alarm limit = List.exists (fun v -> v > limit) (List.map (fun (_, v) -> v + offset) samples)
  end

let () =
  let s = new sensor 3 in
  let t = ref 0 in
  for i = 1 to 700 do
    s#record i (i * 29 mod 101);
    t := !t + s#total_since (i / 3) + if s#alarm (i mod 120) then 1 else 0
  done;
  Printf.printf "%d\n" !t
