(* Records pass through a filter, a map to another record and a fold, written with |>. *)
type employee = { name : string; dept : int; hours : int; rate : int }
type payslip = { who : string; gross : int; tax : int }

let payslip e =
  let gross = e.hours * e.rate in
  { who = e.name; gross; tax = (if gross > 1000 then gross / 4 else gross / 10) }

let net_cost dept staff =
  List.fold_left
    (fun total e ->
      if e.dept = dept && e.hours > 0 then
        let gross = e.hours * e.rate in
        total + gross - (if gross > 1000 then gross / 4 else gross / 10)
      else total)
    0 staff

let () =
  let staff = List.init 400 (fun i -> { name = "e" ^ string_of_int i; dept = i mod 3; hours = i mod 45; rate = 20 + (i mod 17) }) in
  let t = ref 0 in
  for r = 1 to 1000 do t := !t + net_cost (r mod 3) staff done;
  Printf.printf "%d\n" !t
