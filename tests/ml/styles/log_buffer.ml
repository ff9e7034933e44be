(* One impure stage: filter_map and map feed List.iteri writing to a Buffer, inside a loop. *)
type level = Debug | Info | Warn | Fatal
type event = { level : level; code : int; text : string }

let () =
  let events = List.init 300 (fun i -> { level = [| Debug; Info; Warn; Fatal |].(i mod 4); code = i; text = "ev" ^ string_of_int i }) in
  let buf = Buffer.create 4096 in
  let t = ref 0 in
  for round = 1 to 600 do
    Buffer.clear buf;
    events
    |> List.filter_map (function
         | { level = Warn | Fatal; code; text } -> Some (code, text)
         | { level = Info; code; text } when code > round -> Some (0, text)
         | _ -> None)
    |> List.map (fun (code, text) -> ((if code land 1 = 0 then '+' else '-'), text))
    |> List.iteri (fun i (sign, text) ->
           if i > 0 then Buffer.add_char buf sign;
           Buffer.add_string buf text);
    t := !t + Buffer.length buf
  done;
  Printf.printf "%d %s\n" !t (Digest.to_hex (Digest.string (Buffer.contents buf)))
