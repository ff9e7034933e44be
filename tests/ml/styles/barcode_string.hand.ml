(* String.to_seqi, List.of_seq and List.map feed a check digit, in a functor body. *)
module Checker (W : sig val odd : int val modulus : int end) = struct
  let check_digit code =
    let sum = ref 0 in
    for i = 0 to String.length code - 1 do
      sum := !sum + ((Char.code code.[i] - 48) * if i land 1 = 1 then W.odd else 1)
    done;
    (W.modulus - (!sum mod W.modulus)) mod W.modulus
end

module Ean = Checker (struct let odd = 3 let modulus = 10 end)

let () =
  let codes = Array.init 50 (fun i -> string_of_int (400638133393 + (i * 7717))) in
  let total = ref 0 in
  for i = 1 to 8000 do total := !total + Ean.check_digit codes.(i mod 50) done;
  Printf.printf "%d\n" !total
