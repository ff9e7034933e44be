(* Results are turned into options and lists, and the admitted jobs are hashed. *)
type job = { number : int; cost : int }
let admit budget j = if j.cost <= budget then Ok j.number else Error (j.cost - budget)

let checksum budget jobs =
  jobs
  |> List.map (admit budget)
  |> List.map (Result.map succ)
  |> List.map Result.to_option
  |> List.concat_map Option.to_list
  |> List.mapi (fun slot n -> slot * n)
  |> List.fold_left ( lxor ) 0

let () =
  let jobs = List.init 400 (fun number -> { number; cost = number * 7 mod 250 }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = checksum i jobs in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
