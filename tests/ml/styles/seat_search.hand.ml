(* Array.to_list, mapi and find_opt exit early, and the option goes through Option.map and Option.value. *)
let first_row wanted (free : int array) =
  let rec go row = if row >= Array.length free then 0 else if free.(row) >= wanted then row + 1 else go (row + 1) in
  go 0

let () =
  let free = Array.init 200 (fun i -> i * 37 mod 101) in
  let t = ref 0 in
  for r = 1 to 800 do
    t := !t + first_row (r mod 110) free;
    free.(r mod 200) <- r mod 103
  done;
  Printf.printf "%d\n" !t
