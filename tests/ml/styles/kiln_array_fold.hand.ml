(* Array.init, Array.map and Array.fold_left inside a while loop of a submodule. *)
module Kiln = struct
  let loss temp = (temp - 20) * (temp - 20) / 900

  let tune steps allowed =
    let ramp = ref 400 and found = ref false in
    while (not !found) && !ramp > 0 do
      let rate = !ramp in
      if steps < 0 then invalid_arg "Array.init";
      let sum = ref 0 in
      for minute = 0 to steps - 1 do sum := !sum + loss (20 + (minute * rate / 60)) done;
      let wasted = !sum in
      if wasted <= allowed then found := true else decr ramp
    done;
    !ramp
end

let () = for k = 1 to 8 do Printf.printf "%d\n" (Kiln.tune 200 (k * 1000)) done
