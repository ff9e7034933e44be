(* A string goes through Seq stages: upper case, drop unknown bases, complement, count. *)
let complement = function 'A' -> 'T' | 'T' -> 'A' | 'C' -> 'G' | 'G' -> 'C' | c -> c

let count_base (base : char) read =
  let n = ref 0 in
  for i = 0 to String.length read - 1 do
    let c = Char.uppercase_ascii read.[i] in
    if c <> 'N' && complement c = base then incr n
  done;
  !n

let () =
  let read = String.init 600 (fun k -> "acgtnGA".[k * k mod 7]) in
  let h = ref 0 in
  for i = 1 to Sys.opaque_identity 250 do
    let r = count_base "ACGT".[i land 3] read in
    h := ((!h * 31) + r) land 0xffffffffff
  done;
  Printf.printf "%d\n" !h
