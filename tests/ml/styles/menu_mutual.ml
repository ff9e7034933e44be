(* Mutually recursive menus and entries are restricted, then measured. *)
type menu = Close | Entry of entry * menu
and entry = Action of string * int | Separator | Submenu of string * menu

let rec restrict_menu level = function
  | Close -> Close
  | Entry (e, more) -> Entry (restrict_entry level e, restrict_menu level more)
and restrict_entry level = function
  | Action (_, needed) when needed > level -> Separator
  | (Action _ | Separator) as e -> e
  | Submenu (title, m) -> Submenu (title, restrict_menu level m)

let rec menu_ink = function Close -> 0 | Entry (e, more) -> entry_ink e + menu_ink more
and entry_ink = function
  | Action (label, _) -> String.length label
  | Separator -> 1
  | Submenu (title, m) -> String.length title + menu_ink m

let ink_for level m = menu_ink (restrict_menu level m)

let rec build depth n =
  if n = 0 then Close
  else
    let e = if depth > 0 && n mod 2 = 0 then Submenu ("More", build (depth - 1) 6) else Action ("Open file", n) in
    Entry (e, build depth (n - 1))

let () =
  let m = build 3 8 in
  let total = ref 0 in
  for user = 1 to 1000 do total := !total + ink_for (user mod 7) m done;
  Printf.printf "%d\n" !total
