(* A local function reaches its free variables through one closure; a lifted copy holds each in its frames. *)
let rec ones n acc = if n = 0 then acc else ones (n - 1) (1 :: acc)

let weigh size g l =
  let rec go = function [] -> size | _ :: rest -> (go rest * 3) + g 4 in
  go l

let total n = weigh n (fun _ -> 1) (List.rev (ones n []))
let () = print_int (total (Sys.opaque_identity 250_000))
