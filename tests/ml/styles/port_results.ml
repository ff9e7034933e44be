(* A chain of Result and Option combinators validates one number at a time. *)
let non_zero n = if n = 0 then None else Some n
let in_range n = if n > 65535 then Error `Too_big else Ok n
let unprivileged n = if n < 1024 then Error `Privileged else Ok n

let port offset raw =
  non_zero raw
  |> Option.map (fun n -> n + offset)
  |> Option.to_result ~none:`Missing
  |> Fun.flip Result.bind in_range
  |> Fun.flip Result.bind unprivileged
  |> Result.map (fun n -> n land lnot 1)
  |> Result.fold ~ok:Fun.id ~error:(function `Missing -> 80 | `Too_big -> -1 | `Privileged -> -2)

let () =
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = let s = ref 0 in for raw = 0 to 700 do s := !s + port i (raw * 100) done; !s in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
