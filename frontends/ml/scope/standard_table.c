/* The names that the standard modules export, from OCaml 4.13 to 5.3. A varying name too many is
 * harmless, since it only makes an earlier binding of that name unknown after an `open`; a missing
 * name is a fault. A module that is not here can be named but not opened. */
#include "frontends/ml/scope/standard.h"

#include <string.h>

static const StandardNames TABLE[] = {
    {.paths = "",
     .types =
         "type int type char type string type bytes type float type bool = false | true "
         "type unit = () type exn = .. type 'a array type 'a list = [] | (::) of 'a * 'a list "
         "type 'a option = None | Some of 'a type nativeint type int32 type int64 type 'a lazy_t "
         "type extension_constructor type floatarray"},
    {.paths = "Stdlib",
     .values =
         "! != && * ** *. + +. - -. / /. := < <= <> = == > >= @ @@ ^ ^^ __FILE__ __FUNCTION__ "
         "__LINE_OF__ __LINE__ __LOC_OF__ __LOC__ __MODULE__ __POS_OF__ __POS__ abs abs_float "
         "acos acosh asin asinh asr at_exit atan atan2 atanh bool_of_string bool_of_string_opt "
         "ceil char_of_int classify_float close_in close_in_noerr close_out close_out_noerr "
         "compare copysign cos cosh decr do_at_exit epsilon_float exit exp expm1 failwith float "
         "float_of_int float_of_string float_of_string_opt floor flush flush_all "
         "format_of_string frexp fst hypot ignore in_channel_length incr infinity input "
         "input_binary_int input_byte input_char input_line input_value int_of_char int_of_float "
         "int_of_string int_of_string_opt invalid_arg land ldexp lnot log log10 log1p lor lsl "
         "lsr lxor max max_float max_int min min_float min_int mod mod_float modf nan "
         "neg_infinity not open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen "
         "out_channel_length output output_binary_int output_byte output_bytes output_char "
         "output_string output_substring output_value pos_in pos_out pred prerr_bytes prerr_char "
         "prerr_endline prerr_float prerr_int prerr_newline prerr_string print_bytes print_char "
         "print_endline print_float print_int print_newline print_string raise raise_notrace "
         "read_float read_float_opt read_int read_int_opt read_line really_input "
         "really_input_string ref seek_in seek_out set_binary_mode_in set_binary_mode_out sin "
         "sinh snd sqrt stderr stdin stdout string_of_bool string_of_float string_of_format "
         "string_of_int succ tan tanh truncate unsafe_really_input valid_float_lexem |> || ~+ "
         "~+. ~- ~-.",
     .varying_values = "& or",
     .modules =
         "LargeFile Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback "
         "Char Complex Digest Either Ephemeron Filename Float Format Fun Gc Hashtbl Int Int32 "
         "Int64 Lazy Lexing List ListLabels Map Marshal MoreLabels Nativeint Obj Oo Option "
         "Parsing Printexc Printf Queue Random Result Scanf Seq Set Stack StdLabels String "
         "StringLabels Sys Uchar Unit Weak",
     .varying_modules =
         "Genlex Pervasives Stream In_channel Out_channel Condition Domain Effect Mutex "
         "Semaphore Type Dynarray",
     .types =
         "type 'a ref = { mutable contents : 'a } type ('a, 'b) result = Ok of 'a | Error of 'b "
         "type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan "
         "type in_channel type out_channel "
         "type open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | "
         "Open_excl | Open_binary | Open_text | Open_nonblock "
         "type ('a, 'b, 'c, 'd, 'e, 'f) format6 type ('a, 'b, 'c, 'd) format4 "
         "type ('a, 'b, 'c) format exception Exit "
         "exception Match_failure of (string * int * int) "
         "exception Assert_failure of (string * int * int) exception Invalid_argument of string "
         "exception Failure of string exception Not_found exception Out_of_memory "
         "exception Stack_overflow exception Sys_error of string exception End_of_file "
         "exception Division_by_zero exception Sys_blocked_io "
         "exception Undefined_recursive_module of (string * int * int)"},
    {.paths = "List ListLabels",
     .values =
         "append assoc assoc_opt assq assq_opt combine compare compare_length_with "
         "compare_lengths concat concat_map cons equal exists exists2 fast_sort filter "
         "filter_map filteri find find_all find_map find_opt flatten fold_left fold_left2 "
         "fold_left_map fold_right fold_right2 for_all for_all2 hd init iter iter2 iteri length "
         "map map2 mapi mem mem_assoc mem_assq memq merge nth nth_opt of_seq partition "
         "partition_map remove_assoc remove_assq rev rev_append rev_map rev_map2 sort sort_uniq "
         "split stable_sort tl to_seq",
     .varying_values = "drop drop_while find_index find_mapi is_empty singleton take take_while",
     .types = "type 'a t = 'a list = [] | (::) of 'a * 'a list"},
    {.paths = "Array ArrayLabels",
     .values =
         "append blit combine concat copy create_float exists exists2 fast_sort fill find_map "
         "find_opt fold_left fold_left_map fold_right for_all for_all2 get init iter iter2 iteri "
         "length make make_matrix map map2 mapi mem memq of_list of_seq set sort split "
         "stable_sort sub to_list to_seq to_seqi unsafe_get unsafe_set",
     .varying_values =
         "compare create create_matrix equal find_index find_mapi init_matrix make_float "
         "map_inplace mapi_inplace shuffle",
     .modules = "Floatarray",
     .types = "type 'a t = 'a array"},
    {.paths = "String StringLabels",
     .values =
         "blit capitalize_ascii cat compare concat contains contains_from empty ends_with equal "
         "escaped exists fold_left fold_right for_all get get_int16_be get_int16_le get_int16_ne "
         "get_int32_be get_int32_le get_int32_ne get_int64_be get_int64_le get_int64_ne get_int8 "
         "get_uint16_be get_uint16_le get_uint16_ne get_uint8 index index_from index_from_opt "
         "index_opt init iter iteri length lowercase_ascii make map mapi of_bytes of_seq "
         "rcontains_from rindex rindex_from rindex_from_opt rindex_opt split_on_char starts_with "
         "sub to_bytes to_seq to_seqi trim uncapitalize_ascii unsafe_blit unsafe_get "
         "uppercase_ascii",
     .varying_values =
         "capitalize copy create edit_distance fill get_utf_16be_uchar get_utf_16le_uchar "
         "get_utf_8_uchar hash is_valid_utf_16be is_valid_utf_16le is_valid_utf_8 lowercase "
         "seeded_hash set spellcheck uncapitalize unsafe_fill unsafe_set uppercase",
     .types = "type t = string"},
    {.paths = "Bytes BytesLabels",
     .values =
         "blit blit_string capitalize_ascii cat compare concat contains contains_from copy "
         "create empty ends_with equal escaped exists extend fill fold_left fold_right for_all "
         "get get_int16_be get_int16_le get_int16_ne get_int32_be get_int32_le get_int32_ne "
         "get_int64_be get_int64_le get_int64_ne get_int8 get_uint16_be get_uint16_le "
         "get_uint16_ne get_uint8 index index_from index_from_opt index_opt init iter iteri "
         "length lowercase_ascii make map mapi of_seq of_string rcontains_from rindex "
         "rindex_from rindex_from_opt rindex_opt set set_int16_be set_int16_le set_int16_ne "
         "set_int32_be set_int32_le set_int32_ne set_int64_be set_int64_le set_int64_ne set_int8 "
         "set_uint16_be set_uint16_le set_uint16_ne set_uint8 split_on_char starts_with sub "
         "sub_string to_seq to_seqi to_string trim uncapitalize_ascii unsafe_blit "
         "unsafe_blit_string unsafe_fill unsafe_get unsafe_of_string unsafe_set unsafe_to_string "
         "uppercase_ascii",
     .varying_values =
         "capitalize get_utf_16be_uchar get_utf_16le_uchar get_utf_8_uchar is_valid_utf_16be "
         "is_valid_utf_16le is_valid_utf_8 lowercase set_utf_16be_uchar set_utf_16le_uchar "
         "set_utf_8_uchar uncapitalize unsafe_escape uppercase",
     .types = "type t = bytes"},
    {.paths = "Char",
     .values = "chr code compare equal escaped lowercase_ascii unsafe_chr uppercase_ascii",
     .varying_values = "hash lowercase seeded_hash uppercase",
     .types = "type t = char"},
    {.paths = "Printf",
     .values = "bprintf eprintf fprintf ibprintf ifprintf ikbprintf ikfprintf kbprintf kfprintf "
               "ksprintf printf sprintf",
     .varying_values = "kprintf"},
    {.paths = "Format",
     .values =
         "add_symbolic_output_item asprintf check_geometry clear_symbolic_output_buffer "
         "close_box close_stag close_tbox dprintf eprintf err_formatter flush_str_formatter "
         "flush_symbolic_output_buffer force_newline formatter_of_buffer "
         "formatter_of_out_channel formatter_of_out_functions "
         "formatter_of_symbolic_output_buffer fprintf get_ellipsis_text "
         "get_formatter_out_functions get_formatter_output_functions "
         "get_formatter_stag_functions get_geometry get_margin get_mark_tags get_max_boxes "
         "get_max_indent get_print_tags get_symbolic_output_buffer ifprintf ikfprintf kasprintf "
         "kdprintf kfprintf ksprintf make_formatter make_symbolic_output_buffer open_box "
         "open_hbox open_hovbox open_hvbox open_stag open_tbox open_vbox over_max_boxes "
         "pp_close_box pp_close_stag pp_close_tbox pp_force_newline pp_get_ellipsis_text "
         "pp_get_formatter_out_functions pp_get_formatter_output_functions "
         "pp_get_formatter_stag_functions pp_get_geometry pp_get_margin pp_get_mark_tags "
         "pp_get_max_boxes pp_get_max_indent pp_get_print_tags pp_open_box pp_open_hbox "
         "pp_open_hovbox pp_open_hvbox pp_open_stag pp_open_tbox pp_open_vbox pp_over_max_boxes "
         "pp_print_as pp_print_bool pp_print_break pp_print_bytes pp_print_char "
         "pp_print_custom_break pp_print_cut pp_print_either pp_print_float pp_print_flush "
         "pp_print_if_newline pp_print_int pp_print_list pp_print_newline pp_print_option "
         "pp_print_result pp_print_seq pp_print_space pp_print_string pp_print_tab "
         "pp_print_tbreak pp_print_text pp_safe_set_geometry pp_set_ellipsis_text "
         "pp_set_formatter_out_channel pp_set_formatter_out_functions "
         "pp_set_formatter_output_functions pp_set_formatter_stag_functions pp_set_geometry "
         "pp_set_margin pp_set_mark_tags pp_set_max_boxes pp_set_max_indent pp_set_print_tags "
         "pp_set_tab pp_set_tags pp_update_geometry print_as print_bool print_break print_bytes "
         "print_char print_cut print_float print_flush print_if_newline print_int print_newline "
         "print_space print_string print_tab print_tbreak printf safe_set_geometry "
         "set_ellipsis_text set_formatter_out_channel set_formatter_out_functions "
         "set_formatter_output_functions set_formatter_stag_functions set_geometry set_margin "
         "set_mark_tags set_max_boxes set_max_indent set_print_tags set_tab set_tags sprintf "
         "std_formatter stdbuf str_formatter update_geometry",
     .varying_values =
         "bprintf close_tag get_all_formatter_output_functions get_err_formatter "
         "get_formatter_tag_functions get_std_formatter get_stdbuf get_str_formatter kprintf "
         "make_synchronized_formatter open_tag pp_close_tag "
         "pp_get_all_formatter_output_functions pp_get_formatter_tag_functions pp_infinity "
         "pp_open_tag pp_print_array pp_print_iter pp_print_nothing pp_print_substring "
         "pp_print_substring_as pp_set_all_formatter_output_functions "
         "pp_set_formatter_tag_functions print_substring print_substring_as "
         "set_all_formatter_output_functions set_formatter_tag_functions "
         "synchronized_formatter_of_out_channel",
     .types =
         "type formatter type geometry = { max_indent : int; margin : int } type stag = .. "
         "type tag = string type stag += String_tag of tag "
         "type formatter_out_functions = { out_string : string -> int -> int -> unit; out_flush : "
         "unit -> unit; out_newline : unit -> unit; out_spaces : int -> unit; out_indent : int -> "
         "unit } "
         "type formatter_stag_functions = { mark_open_stag : stag -> string; mark_close_stag : "
         "stag -> string; print_open_stag : stag -> unit; print_close_stag : stag -> unit } "
         "type symbolic_output_item = Output_flush | Output_newline | Output_string of string | "
         "Output_spaces of int | Output_indent of int type symbolic_output_buffer",
     .varying_types =
         "type formatter_tag_functions = { mark_open_tag : string -> string; mark_close_tag : "
         "string -> string; print_open_tag : string -> unit; print_close_tag : string -> unit }"},
    {.paths = "Seq",
     .values = "append concat concat_map cons empty filter filter_map flat_map fold_left iter map "
               "return unfold",
     .varying_values =
         "compare cycle drop drop_while equal exists exists2 filteri find find_index find_map "
         "find_mapi fold_left2 fold_lefti for_all for_all2 forever group init interleave ints "
         "is_empty iter2 iterate iteri length map2 map_product mapi memoize of_dispenser once "
         "partition partition_map product repeat scan singleton sorted_merge split take "
         "take_while to_dispenser transpose uncons unzip zip",
     .types = "type 'a t = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a t",
     .varying_types = "exception Forced_twice"},
    {.paths = "Option",
     .values =
         "bind compare equal fold get is_none is_some iter join map none some to_list to_result "
         "to_seq value",
     .types = "type 'a t = 'a option = None | Some of 'a"},
    {.paths = "Result",
     .values =
         "bind compare equal error fold get_error get_ok is_error is_ok iter iter_error join map "
         "map_error ok to_list to_option to_seq value",
     .types = "type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e"},
    {.paths = "Either",
     .values = "compare equal find_left find_right fold for_all is_left is_right iter left map "
               "map_left map_right right",
     .types = "type ('a, 'b) t = Left of 'a | Right of 'b"},
    {.paths = "Fun",
     .values = "const flip id negate protect",
     .varying_values = "compose",
     .types = "exception Finally_raised of exn"},
    {.paths = "Hashtbl",
     .values =
         "add add_seq clear copy create filter_map_inplace find find_all find_opt fold hash "
         "hash_param is_randomized iter length mem of_seq randomize rebuild remove replace "
         "replace_seq reset seeded_hash seeded_hash_param stats to_seq to_seq_keys to_seq_values",
     .modules = "Make MakeSeeded",
     .types = "type ('a, 'b) t "
              "type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; "
              "bucket_histogram : int array } module type HashedType module type S "
              "module type SeededHashedType module type SeededS"},
    {.paths = "Map Set", .modules = "Make", .types = "module type OrderedType module type S"},
    {.paths = "Buffer",
     .values =
         "add_buffer add_bytes add_channel add_char add_int16_be add_int16_le add_int16_ne "
         "add_int32_be add_int32_le add_int32_ne add_int64_be add_int64_le add_int64_ne add_int8 "
         "add_seq add_string add_subbytes add_substitute add_substring add_uint16_be "
         "add_uint16_le add_uint16_ne add_uint8 add_utf_16be_uchar add_utf_16le_uchar "
         "add_utf_8_uchar blit clear contents create length nth of_seq output_buffer reset sub "
         "to_bytes to_seq to_seqi truncate",
     .types = "type t"},
    {.paths = "Queue",
     .values =
         "add add_seq clear copy create fold is_empty iter length of_seq peek peek_opt pop push "
         "take take_opt to_seq top transfer",
     .varying_values = "drop",
     .types = "type 'a t exception Empty"},
    {.paths = "Stack",
     .values =
         "add_seq clear copy create fold is_empty iter length of_seq pop pop_opt push to_seq top "
         "top_opt",
     .varying_values = "drop",
     .types = "type 'a t exception Empty"},
    {.paths = "Lazy",
     .values = "force force_val from_fun from_val is_val map map_val",
     .varying_values = "lazy_from_fun lazy_from_val lazy_is_val",
     .types = "type 'a t = 'a lazy_t exception Undefined"},
    {.paths = "Atomic",
     .values = "compare_and_set decr exchange fetch_and_add get incr make set",
     .varying_values = "make_contended",
     .types = "type 'a t"},
    {.paths = "Sys",
     .values =
         "argv backend_type big_endian catch_break chdir command cygwin enable_runtime_warnings "
         "executable_name file_exists getcwd getenv getenv_opt int_size interactive is_directory "
         "max_array_length max_floatarray_length max_string_length mkdir ocaml_version "
         "opaque_identity os_type readdir remove rename rmdir runtime_parameters runtime_variant "
         "runtime_warnings_enabled set_signal sigabrt sigalrm sigbus sigchld sigcont sigfpe "
         "sighup sigill sigint sigkill signal sigpipe sigpoll sigprof sigquit sigsegv sigstop "
         "sigsys sigterm sigtrap sigtstp sigttin sigttou sigurg sigusr1 sigusr2 sigvtalrm "
         "sigxcpu sigxfsz time unix win32 word_size",
     .varying_values = "development_version is_regular_file ocaml_release poll_actions",
     .modules = "Immediate64",
     .types =
         "type backend_type = Native | Bytecode | Other of string "
         "type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit) "
         "exception Break",
     .varying_types =
         "type extra_prefix = Plus | Tilde type extra_info = extra_prefix * string "
         "type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : "
         "extra_info option }"},
    {.paths = "Filename",
     .values =
         "basename check_suffix chop_extension chop_suffix chop_suffix_opt concat "
         "current_dir_name dir_sep dirname extension get_temp_dir_name is_implicit is_relative "
         "null open_temp_file parent_dir_name quote quote_command remove_extension "
         "set_temp_dir_name temp_file",
     .varying_values = "temp_dir temp_dir_name"},
    {.paths = "Int",
     .values =
         "abs add compare div equal logand lognot logor logxor max max_int min min_int minus_one "
         "mul neg of_float one pred rem shift_left shift_right shift_right_logical sub succ "
         "to_float to_string zero",
     .varying_values = "hash seeded_hash",
     .types = "type t = int"},
    {.paths = "Int32",
     .values =
         "abs add bits_of_float compare div equal float_of_bits logand lognot logor logxor max "
         "max_int min min_int minus_one mul neg of_float of_int of_string of_string_opt one pred "
         "rem shift_left shift_right shift_right_logical sub succ to_float to_int to_string "
         "unsigned_compare unsigned_div unsigned_rem unsigned_to_int zero",
     .varying_values = "format hash seeded_hash",
     .types = "type t = int32"},
    {.paths = "Int64",
     .values =
         "abs add bits_of_float compare div equal float_of_bits logand lognot logor logxor max "
         "max_int min min_int minus_one mul neg of_float of_int of_int32 of_nativeint of_string "
         "of_string_opt one pred rem shift_left shift_right shift_right_logical sub succ "
         "to_float to_int to_int32 to_nativeint to_string unsigned_compare unsigned_div "
         "unsigned_rem unsigned_to_int zero",
     .varying_values = "format hash seeded_hash",
     .types = "type t = int64"},
    {.paths = "Nativeint",
     .values =
         "abs add compare div equal logand lognot logor logxor max max_int min min_int minus_one "
         "mul neg of_float of_int of_int32 of_string of_string_opt one pred rem shift_left "
         "shift_right shift_right_logical size sub succ to_float to_int to_int32 to_string "
         "unsigned_compare unsigned_div unsigned_rem unsigned_to_int zero",
     .varying_values = "format hash seeded_hash",
     .types = "type t = nativeint"},
    {.paths = "Float",
     .values =
         "abs acos acosh add asin asinh atan atan2 atanh cbrt ceil classify_float compare "
         "copy_sign cos cosh div epsilon equal erf erfc exp exp2 expm1 floor fma frexp hash "
         "hypot infinity is_finite is_infinite is_integer is_nan ldexp log log10 log1p log2 max "
         "max_float max_num min min_float min_max min_max_num min_num minus_one modf mul nan neg "
         "neg_infinity next_after of_int of_string of_string_opt one pi pow pred rem round "
         "sign_bit sin sinh sqrt sub succ tan tanh to_int to_string trunc zero",
     .varying_values = "quiet_nan seeded_hash signaling_nan",
     .modules = "Array ArrayLabels",
     .types = "type t = float "
              "type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | "
              "FP_nan"},
    {.paths = "Bool",
     .values = "&& compare equal not to_float to_int to_string ||",
     .varying_values = "hash seeded_hash",
     .types = "type t = bool = false | true"},
    {.paths = "Unit", .values = "compare equal to_string", .types = "type t = unit = ()"},
    {.paths = "Complex",
     .values = "add arg conj div exp i inv log mul neg norm norm2 one polar pow sqrt sub zero",
     .types = "type t = { re : float; im : float }"},
    {.paths = "Random",
     .values =
         "bits bool float full_init full_int get_state init int int32 int64 nativeint self_init "
         "set_state",
     .varying_values =
         "bits32 bits64 int32_in_range int64_in_range int_in_range nativebits nativeint_in_range "
         "split",
     .modules = "State"},
    {.paths = "Lexing",
     .values =
         "dummy_pos engine flush_input from_channel from_function from_string lexeme lexeme_char "
         "lexeme_end lexeme_end_p lexeme_start lexeme_start_p new_engine new_line set_filename "
         "set_position sub_lexeme sub_lexeme_char sub_lexeme_char_opt sub_lexeme_opt "
         "with_positions",
     .types =
         "type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int } "
         "type lexbuf = { refill_buff : lexbuf -> unit; mutable lex_buffer : bytes; mutable "
         "lex_buffer_len : int; mutable lex_abs_pos : int; mutable lex_start_pos : int; mutable "
         "lex_curr_pos : int; mutable lex_last_pos : int; mutable lex_last_action : int; mutable "
         "lex_eof_reached : bool; mutable lex_mem : int array; mutable lex_start_p : position; "
         "mutable lex_curr_p : position } "
         "type lex_tables = { lex_base : string; lex_backtrk : string; lex_default : string; "
         "lex_trans : string; lex_check : string; lex_base_code : string; lex_backtrk_code : "
         "string; lex_default_code : string; lex_trans_code : string; lex_check_code : string; "
         "lex_code : string }"},
    {.paths = "Parsing",
     .values =
         "clear_parser is_current_lookahead parse_error peek_val rhs_end rhs_end_pos rhs_start "
         "rhs_start_pos set_trace symbol_end symbol_end_pos symbol_start symbol_start_pos "
         "yyparse",
     .types =
         "exception Parse_error exception YYexit of Obj.t type parser_env "
         "type parse_tables = { actions : (parser_env -> Obj.t) array; transl_const : int array; "
         "transl_block : int array; lhs : string; len : string; defred : string; dgoto : string; "
         "sindex : string; rindex : string; gindex : string; tablesize : int; table : string; "
         "check : string; error_function : string -> unit; names_const : string; names_block : "
         "string }"},
    {.paths = "Arg",
     .values =
         "align current parse parse_and_expand_argv_dynamic parse_argv parse_argv_dynamic "
         "parse_dynamic parse_expand read_arg read_arg0 usage usage_string write_arg write_arg0",
     .types =
         "type spec = Unit of (unit -> unit) | Bool of (bool -> unit) | Set of bool ref | Clear of "
         "bool ref | String of (string -> unit) | Set_string of string ref | Int of (int -> unit) "
         "| Set_int of int ref | Float of (float -> unit) | Set_float of float ref | Tuple of spec "
         "list | Symbol of string list * (string -> unit) | Rest of (string -> unit) | Rest_all of "
         "(string list -> unit) | Expand of (string -> string array) type key = string "
         "type doc = string type usage_msg = string type anon_fun = string -> unit "
         "exception Help of string exception Bad of string"},
    {.paths = "Scanf",
     .values = "bscanf bscanf_format format_from_string kscanf ksscanf scanf sscanf sscanf_format "
               "unescaped",
     .varying_values = "bscanf_opt fscanf kfscanf scanf_opt sscanf_opt",
     .modules = "Scanning",
     .types = "type ('a, 'b, 'c, 'd) scanner exception Scan_failure of string",
     .varying_types = "type ('a, 'b, 'c, 'd) scanner_opt"},
    {.paths = "Gc",
     .values = "allocated_bytes compact counters create_alarm delete_alarm finalise finalise_last "
               "finalise_release full_major get get_minor_free major major_slice minor minor_words "
               "print_stat quick_stat set stat",
     .varying_values = "eventlog_pause eventlog_resume get_bucket get_credit huge_fallback_count",
     .modules = "Memprof",
     .types = "type stat = { minor_words : float; promoted_words : float; major_words : float; "
              "minor_collections : int; major_collections : int; heap_words : int; "
              "heap_chunks : int; live_words : int; live_blocks : int; free_words : int; "
              "free_blocks : int; largest_free : int; fragments : int; compactions : int; "
              "top_heap_words : int; stack_size : int; forced_major_collections : int } "
              "type control = { mutable minor_heap_size : int; mutable major_heap_increment : int; "
              "mutable space_overhead : int; mutable verbose : int; mutable max_overhead : int; "
              "mutable stack_limit : int; mutable allocation_policy : int; window_size : int; "
              "custom_major_ratio : int; custom_minor_ratio : int; custom_minor_max_size : int } "
              "type alarm"},
    {.paths = "StdLabels",
     .modules = "Array=ArrayLabels Bytes=BytesLabels List=ListLabels String=StringLabels"},
    {.paths = "MoreLabels", .modules = "Hashtbl Map Set"},
};

static bool has_word(const char *words, const char *word) {
  for (;;) {
    size_t length = strcspn(words, " ");
    if (length == strlen(word) && strncmp(words, word, length) == 0)
      return true;
    if (!words[length])
      return false;
    words += length + 1;
  }
}

const StandardNames *standard_names(const char *path) {
  for (size_t i = 0; i < COUNT_OF(TABLE); i++)
    if (has_word(TABLE[i].paths, path))
      return &TABLE[i];
  return NULL;
}
