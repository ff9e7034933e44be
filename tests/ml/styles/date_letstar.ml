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
  match make_date y m d with
  | Ok { year; month; day } -> (year * 372) + (month * 31) + day
  | Error (`Range (what, n)) -> -(String.length what + n)

let () =
  let t = ref 0 in
  for y = 1880 to 2120 do for m = 0 to 13 do for d = 0 to 32 do
    t := !t + ordinal y m d
  done done done;
  Printf.printf "%d\n" !t
