let rec range low high = if low < high then low :: range (low + 1) high else []

let rec main n =
  if n = 0 then 0
  else
    let total =
      range n (n + 1000)
      |> List.rev
      |> List.filter (fun x -> x mod 2 = 0)
      |> List.map (fun x -> x * x)
      |> List.fold_left ( + ) 0
    in
    total + main (n - 1)

let () = Printf.printf "r = %d\n" (main (int_of_string Sys.argv.(1)))
