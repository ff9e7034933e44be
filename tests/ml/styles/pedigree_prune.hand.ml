(* A pedigree tree is cut to some generations, relabelled and counted. *)
type pedigree = Unknown | Horse of { born : int; sire : pedigree; dam : pedigree }

let rec generations n p =
  match p with
  | Horse h when n > 0 ->
      Horse { born = h.born; sire = generations (n - 1) h.sire; dam = generations (n - 1) h.dam }
  | _ -> Unknown

let rec shift years = function
  | Unknown -> Unknown
  | Horse { born; sire; dam } -> Horse { born = born + years; sire = shift years sire; dam = shift years dam }

let rec leap_born = function
  | Unknown -> 0
  | Horse { born; sire; dam } -> (if born mod 4 = 0 then 1 else 0) + leap_born sire + leap_born dam

let rec survey depth years = function
  | Horse h when depth > 0 ->
      (if (h.born + years) mod 4 = 0 then 1 else 0)
      + survey (depth - 1) years h.sire + survey (depth - 1) years h.dam
  | _ -> 0

let rec invent born =
  if born < 1950 then Unknown else Horse { born; sire = invent (born - 7); dam = invent (born - 5) }

let () =
  let p = invent 2020 in
  let total = ref 0 in
  for y = 1 to 300 do total := !total + survey 9 y p done;
  print_int !total; print_newline ()
