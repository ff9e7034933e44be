(* One impure stage: filter_map and map feed List.iteri writing to a Buffer, inside a loop. *)
type level = Debug | Info | Warn | Fatal
type event = { level : level; code : int; text : string }

let () =
  let events = List.init 300 (fun i -> { level = [| Debug; Info; Warn; Fatal |].(i mod 4); code = i; text = "ev" ^ string_of_int i }) in
  let buf = Buffer.create 4096 in
  let t = ref 0 in
  for round = 1 to 600 do
    Buffer.clear buf;
    let rec go i = function
      | [] -> ()
      | { level = Warn | Fatal; code; text } :: rest -> emit i code text rest
      | { level = Info; code; text } :: rest when code > round -> emit i 0 text rest
      | _ :: rest -> go i rest
    and emit i code text rest =
      if i > 0 then Buffer.add_char buf (if code land 1 = 0 then '+' else '-');
      Buffer.add_string buf text;
      go (i + 1) rest
    in
    go 0 events;
    t := !t + Buffer.length buf
  done;
  Printf.printf "%d %s\n" !t (Digest.to_hex (Digest.string (Buffer.contents buf)))
