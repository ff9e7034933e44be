(* typed_uses IN OUT FOLDER: the referee for name resolution, on the compiler-libs of OCaml 4.13.

   It types the items of IN one by one, with the compiled modules of FOLDER in reach, and writes to
   OUT the same text with the items that fail blanked out. For the others it prints the declaration
   that each name denotes: `SPACE END KIND FILE START END'`. END is where the name ends; the last
   three locate the declaration. KIND is `dotted` for a value reached through a module,
   `instance` for an instance variable or a class's parameter in a method, and otherwise `plain`. *)

open Typedtree

let print space (name : Longident.t Location.loc) kind (declared : Location.t) =
  if not name.loc.loc_ghost || space = "value" then
    Printf.printf "%s %d %s %s %d %d\n" space name.loc.loc_end.pos_cnum kind
      (Filename.basename declared.loc_start.pos_fname)
      declared.loc_start.pos_cnum declared.loc_end.pos_cnum

(* `type t = M.t = A` repeats the constructors of M.t, so each of them counts as the declaration. *)
let rec repeated env (typ : Types.type_expr) =
  match (Btype.repr typ).desc with
  | Tconstr (path, _, _) -> (
      match Env.find_type path env with
      | { type_kind; type_manifest = Some other; _ } -> type_kind :: repeated env other
      | { type_kind; _ } -> [ type_kind ]
      | exception Not_found -> [])
  | _ -> []

let print_constructor env name (constructor : Types.constructor_description) =
  let print_same (other : Types.constructor_declaration) =
    if Ident.name other.cd_id = constructor.cstr_name then
      print "constructor" name "plain" other.cd_loc
  in
  print "constructor" name "plain" constructor.cstr_loc;
  repeated env constructor.cstr_res
  |> List.iter (function Types.Type_variant (all, _) -> List.iter print_same all | _ -> ())

let print_field env name (field : Types.label_description) =
  let print_same (other : Types.label_declaration) =
    if Ident.name other.ld_id = field.lbl_name then print "field" name "plain" other.ld_loc
  in
  print "field" name "plain" field.lbl_loc;
  repeated env field.lbl_res
  |> List.iter (function Types.Type_record (all, _) -> List.iter print_same all | _ -> ())

let expr iterator expression =
  let env = expression.exp_env in
  (match expression.exp_desc with
  | Texp_ident (path, name, value) ->
      print "value" name (match path with Pident _ -> "plain" | _ -> "dotted") value.val_loc
  | Texp_instvar (_, _, { txt; loc }) ->
      print "value" { txt = Lident txt; loc } "instance" Location.none
  | Texp_construct (name, constructor, _) -> print_constructor env name constructor
  | Texp_field (_, name, field) | Texp_setfield (_, name, field, _) -> print_field env name field
  | Texp_record { fields; _ } ->
      Array.iter
        (function field, Overridden (name, _) -> print_field env name field | _, Kept _ -> ())
        fields
  | _ -> ());
  Tast_iterator.default_iterator.expr iterator expression

let pat : type k. Tast_iterator.iterator -> k general_pattern -> unit =
 fun iterator pattern ->
  let env = pattern.pat_env in
  (match pattern.pat_desc with
  | Tpat_construct (name, constructor, _, _) -> print_constructor env name constructor
  | Tpat_record (fields, _) ->
      List.iter (fun (name, field, _) -> print_field env name field) fields
  | _ -> ());
  Tast_iterator.default_iterator.pat iterator pattern

let blank text ({ loc_start; loc_end; _ } : Location.t) =
  for i = loc_start.pos_cnum to loc_end.pos_cnum - 1 do
    if Bytes.get text i <> '\n' then Bytes.set text i ' '
  done

let type_item text env (item : Parsetree.structure_item) =
  let iterator = { Tast_iterator.default_iterator with expr; pat } in
  let before = Btype.snapshot () in
  match Typemod.type_toplevel_phrase env [ item ] with
  | typed, _, _, env ->
      iterator.structure iterator typed;
      env
  | exception _ ->
      Btype.backtrack before;
      blank text item.pstr_loc;
      env

let () =
  let input = open_in_bin Sys.argv.(1) in
  let text = really_input_string input (in_channel_length input) in
  let kept = Bytes.of_string text in
  let lexbuf = Lexing.from_string text in
  Location.init lexbuf (Filename.basename Sys.argv.(2));
  ignore (Warnings.parse_options false "-a");
  Warnings.parse_alert_option "-all";
  Clflags.include_dirs := [ Sys.argv.(3) ];
  Compmisc.init_path ();
  ignore (List.fold_left (type_item kept) (Compmisc.initial_env ()) (Parse.implementation lexbuf));
  let output = open_out_bin Sys.argv.(2) in
  output_bytes output kept;
  close_out output
