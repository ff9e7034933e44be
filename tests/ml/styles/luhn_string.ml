(* A string goes through Seq to a list of digits, is reversed, weighted by mapi and summed. *)
let is_digit = function '0' .. '9' -> true | _ -> false
let double d = if d > 4 then (2 * d) - 9 else 2 * d

let luhn card =
  let digits =
    String.to_seq card |> Seq.filter is_digit |> Seq.map (fun c -> Char.code c - 48) |> List.of_seq
  in
  let total =
    List.rev digits |> List.mapi (fun i d -> if i land 1 = 1 then double d else d) |> List.fold_left ( + ) 0
  in
  total mod 10 = 0

let () =
  let cards = Array.init 50 (fun i -> Printf.sprintf "4539 1488 %04d %04d" (i * 37) (i * 91)) in
  let t = ref 0 in
  for r = 1 to 5000 do if luhn cards.(r mod 50) then incr t done;
  Printf.printf "%d\n" !t
