(* A lexer over a string produces tokens that a small evaluator consumes. *)
type token = Num of int | Plus | Minus

let tokenize s =
  let n = String.length s in
  let rec scan i =
    if i >= n then []
    else
      match s.[i] with
      | '+' -> Plus :: scan (i + 1)
      | '-' -> Minus :: scan (i + 1)
      | '0' .. '9' -> number 0 i
      | _ -> scan (i + 1)
  and number v i =
    if i < n && s.[i] >= '0' && s.[i] <= '9' then number ((v * 10) + Char.code s.[i] - 48) (i + 1)
    else Num v :: scan i
  in
  scan 0

let rec eval total sign = function
  | [] -> total
  | Num v :: rest -> eval (total + (sign * v)) 1 rest
  | Plus :: rest -> eval total sign rest
  | Minus :: rest -> eval total (-sign) rest

let calculate s =
  let n = String.length s in
  let rec scan total sign i =
    if i >= n then total
    else
      match s.[i] with
      | '-' -> scan total (-sign) (i + 1)
      | '0' .. '9' -> number total sign 0 i
      | _ -> scan total sign (i + 1)
  and number total sign v i =
    if i < n && s.[i] >= '0' && s.[i] <= '9' then number total sign ((v * 10) + Char.code s.[i] - 48) (i + 1)
    else scan (total + (sign * v)) 1 i
  in
  scan 0 1 0

let () =
  let text = String.concat " " (List.init 200 (fun i -> (if i mod 3 = 0 then "- " else "+ ") ^ string_of_int (i * 13))) in
  let t = ref 0 in
  for _ = 1 to 500 do t := !t + calculate text done;
  Printf.printf "%d\n" !t
