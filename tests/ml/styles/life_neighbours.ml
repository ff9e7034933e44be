(* A literal list of offsets is mapped to cells, bounds-checked and counted over a mutable grid. *)
let offsets = [ (-1, -1); (-1, 0); (-1, 1); (0, -1); (0, 1); (1, -1); (1, 0); (1, 1) ]

let live_neighbours grid n r c =
  offsets
  |> List.map (fun (dr, dc) -> (r + dr, c + dc))
  |> List.filter (fun (r, c) -> r >= 0 && r < n && c >= 0 && c < n)
  |> List.filter (fun (r, c) -> grid.(r).(c))
  |> List.length

let () =
  let n = 40 in
  let grid = ref (Array.init n (fun r -> Array.init n (fun c -> ((r * 7) + (c * c)) mod 3 = 0))) in
  for _ = 1 to 12 do
    let g = !grid in
    grid := Array.init n (fun r -> Array.init n (fun c ->
      match (g.(r).(c), live_neighbours g n r c) with true, (2 | 3) | false, 3 -> true | _ -> false))
  done;
  Printf.printf "%d\n" (Array.fold_left (Array.fold_left (fun t b -> if b then t + 1 else t)) 0 !grid)
