(* String.to_seq through Seq.map, filter and flat_map over strings into a duration. *)
let code = function 'e' -> "." | 't' -> "-" | 'a' -> ".-" | 'o' -> "---" | 's' -> "..." | 'n' -> "-." | _ -> "-.-."

let airtime unit message =
  let t = ref 0 in
  for i = 0 to String.length message - 1 do
    let c = Char.lowercase_ascii message.[i] in
    if c <> ' ' then begin
      let marks = code c in
      for j = 0 to String.length marks - 1 do
        t := !t + if marks.[j] = '.' then 2 * unit else 4 * unit
      done
    end
  done;
  !t

let () =
  let message = String.concat " " (List.init 20 (fun _ -> "Storm Warning east of Nantes")) in
  let total = ref 0 in
  for unit = 1 to 100 do total := !total + airtime unit message done;
  Printf.printf "%d\n" !total
