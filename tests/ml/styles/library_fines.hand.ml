(* List.filter, map and filter_map over loan records into a fold. *)
type loan = { reader : int; due : int; returned : int option }

let fines_for who today loans =
  let rec go acc = function
    | [] -> acc
    | l :: rest when l.reader = who ->
        let late = Option.value l.returned ~default:today - l.due in
        go (if late > 0 then acc + (late * 15) else acc) rest
    | _ :: rest -> go acc rest
  in
  go 0 loans

let () =
  let loans = List.init 600 (fun i -> { reader = i mod 3; due = i mod 90; returned = (if i mod 4 = 0 then None else Some (i mod 120)) }) in
  let total = ref 0 in
  for day = 1 to 600 do total := !total + fines_for (day mod 3) day loans done;
  Printf.printf "%d\n" !total
