(* Array.init, Array.map and Array.fold_left inside a while loop of a submodule. *)
module Kiln = struct
  let loss temp = (temp - 20) * (temp - 20) / 900

  let tune steps allowed =
    let ramp = ref 400 and found = ref false in
    while (not !found) && !ramp > 0 do
      let rate = !ramp in
      let profile = Array.init steps (fun minute -> 20 + (minute * rate / 60)) in
      let wasted = Array.fold_left ( + ) 0 (Array.map loss profile) in
      if wasted <= allowed then found := true else decr ramp
    done;
    !ramp
end

let () = for k = 1 to 8 do Printf.printf "%d\n" (Kiln.tune 200 (k * 1000)) done
