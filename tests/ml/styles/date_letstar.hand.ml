(* A date is validated with let* over Result.bind and matched at once. *)
type date = { year : int; month : int; day : int }
let ( let* ) = Result.bind
let in_range what lo hi n = if n < lo || n > hi then Error (`Range (what, n)) else Ok n
let days_in = function 2 -> 28 | 4 | 6 | 9 | 11 -> 30 | _ -> 31

let make_date y m d =
  let* year = in_range "year" 1900 2100 y in
  let* month = in_range "month" 1 12 m in
  let* day = in_range "day" 1 (days_in month) d in
  Ok { year; month; day }

let ordinal y m d =
  if y < 1900 || y > 2100 then -(4 + y)
  else if m < 1 || m > 12 then -(5 + m)
  else if d < 1 || d > days_in m then -(3 + d)
  else (y * 372) + (m * 31) + d

let () =
  let t = ref 0 in
  for y = 1880 to 2120 do for m = 0 to 13 do for d = 0 to 32 do
    t := !t + ordinal y m d
  done done done;
  Printf.printf "%d\n" !t
