(* A composition has the equations of its consumer, which takes another type of element. *)
let rec length (l : int list) = match l with [] -> 0 | _ :: r -> (2 * length r) + 1
let rec sizes l = match l with [] -> [] | _ :: r -> 1 :: sizes r
let rec wrap g l = match l with [] -> [] | v :: r -> g (v + 9) :: wrap g r
let rec nones n = if n = 0 then [] else None :: nones (n - 1)

let annotated (l : string list) = length (sizes l)
let discarded n = wrap (fun _ -> 'x') (sizes (nones n))

let rec in_group l = match l with [] -> 0 | _ :: r -> (2 * in_group r) + 1
and three () = in_group [ 1; 2; 3 ]
let grouped (l : string list) = in_group (sizes l)

module M : sig val length : int list -> int end = struct
  let rec length l = match l with [] -> 0 | _ :: r -> (2 * length r) + 1
end
let sealed (l : string list) = M.length (sizes l)

let () =
  print_int (three () + grouped [ "a" ] + sealed [ "a" ]);
  print_int (annotated (Sys.opaque_identity [ "a"; "b" ]));
  List.iter print_char (Sys.opaque_identity (discarded (Sys.opaque_identity 3)))
