(* eqs-expect: rewritten *)
(* Naming two variables whose last uses were fused away must not build a pair of them. *)
let failed n =
  let a = n + 1 and b = n + 2 in
  Result.is_error (Result.error (if n > 0 then a else b))

let () =
  for i = 1 to 10000 do
    if not (failed (Sys.opaque_identity i)) then print_int i
  done
