(* A JSON value is redacted by mutually recursive functions and then measured by others. *)
type json = Null | Int of int | Str of string | Arr of json list | Obj of (string * json) list

let rec redact = function
  | (Null | Int _) as j -> j
  | Str s -> Int (String.length s)
  | Arr items -> Arr (List.map redact items)
  | Obj fields -> Obj (redact_fields fields)
and redact_fields = function
  | [] -> []
  | (("password" | "token"), _) :: rest -> redact_fields rest
  | (k, v) :: rest -> (k, redact v) :: redact_fields rest

let rec weight = function
  | Null -> 1
  | Int n -> n
  | Str s -> 2 + String.length s
  | Arr items -> List.fold_left (fun n j -> n + weight j) 2 items
  | Obj fields -> weight_fields fields
and weight_fields = function [] -> 2 | (k, v) :: rest -> String.length k + weight v + weight_fields rest

let public_weight j =
  let rec value = function
    | Null -> 1
    | Int n -> n
    | Str s -> String.length s
    | Arr items -> elements 2 items
    | Obj fs -> fields fs
  and elements n = function [] -> n | j :: rest -> elements (n + value j) rest
  and fields = function
    | [] -> 2
    | (("password" | "token"), _) :: rest -> fields rest
    | (k, v) :: rest -> String.length k + value v + fields rest
  in
  value j

let () =
  let user i = Obj [ ("id", Int i); ("name", Str (string_of_int i)); ("token", Str "x"); ("tags", Arr [ Null; Str "ab" ]) ] in
  let doc = Arr (List.init 100 user) in
  let t = ref 0 in
  for _ = 1 to 400 do t := !t + public_weight doc done;
  Printf.printf "%d\n" !t
