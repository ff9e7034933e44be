(* ListLabels, with labelled and optional arguments on the user's own stages. *)
module L = ListLabels
type item = { sku : int; stock : int; price : int }

let low_stock ?(threshold = 10) items = L.filter items ~f:(fun i -> i.stock < threshold)
let orders ~target items = L.map ~f:(fun i -> (i, target - i.stock)) items
let cost ?(shipping = 0) lines = L.fold_left lines ~init:shipping ~f:(fun sum (i, n) -> sum + (n * i.price))

let restock_cost ~target items = items |> low_stock ~threshold:(target / 2) |> orders ~target |> cost ~shipping:15

let () =
  let items = List.init 300 (fun sku -> { sku; stock = sku * 13 mod 50; price = 1 + (sku mod 9) }) in
  let t = ref 0 in
  for r = 1 to 800 do t := !t + restock_cost ~target:(40 + (r mod 40)) items done;
  Printf.printf "%d\n" !t
