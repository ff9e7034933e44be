(* Results are turned into options and lists, and the admitted jobs are hashed. *)
type job = { number : int; cost : int }
let admit budget j = if j.cost <= budget then Ok j.number else Error (j.cost - budget)

let checksum budget jobs =
  let rec go slot acc = function
    | [] -> acc
    | j :: r -> if j.cost <= budget then go (slot + 1) (acc lxor (slot * succ j.number)) r else go slot acc r
  in
  go 0 0 jobs

let () =
  let jobs = List.init 400 (fun number -> { number; cost = number * 7 mod 250 }) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = checksum i jobs in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
