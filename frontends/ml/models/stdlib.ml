(* Stdlib. The format of a model is in docs/models.md. *)

(* The equations' own primitives. *)

external ( + ) : int -> int -> int = "core"
external ( - ) : int -> int -> int = "core"
external ( * ) : int -> int -> int = "core"
external ( / ) : int -> int -> int = "core"
external ( mod ) : int -> int -> int = "core"
external ( +. ) : float -> float -> float = "core"
external ( -. ) : float -> float -> float = "core"
external ( *. ) : float -> float -> float = "core"
external ( /. ) : float -> float -> float = "core"
external min : 'a -> 'a -> 'a = "core"
external max : 'a -> 'a -> 'a = "core"
external ( < ) : 'a -> 'a -> bool = "core"
external ( <= ) : 'a -> 'a -> bool = "core"
external ( > ) : 'a -> 'a -> bool = "core"
external ( >= ) : 'a -> 'a -> bool = "core"
external ( = ) : 'a -> 'a -> bool = "core"
external ( <> ) : 'a -> 'a -> bool = "core"
external not : bool -> bool = "core"
external ( ^ ) : string -> string -> string = "core"

(* Control. *)

external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "apply"
external raise : exn -> 'a = "fails" "inline"
external raise_notrace : exn -> 'a = "fails" "inline"
external failwith : string -> 'a = "fails"
external invalid_arg : string -> 'a = "fails"

(* Values that depend on where they are written. *)

external __LINE__ : int = "line"
external __LOC__ : string = "location"
external __POS__ : string * int * int * int = "location"
external __FILE__ : string = "location"
external __MODULE__ : string = "location"
external __FUNCTION__ : string = "location"
external __LOC_OF__ : 'a -> string * 'a = "location"
external __LINE_OF__ : 'a -> int * 'a = "location"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "location"

(* Comparison and references. *)

external compare : 'a -> 'a -> int = "compares"
external ( == ) : 'a -> 'a -> bool = "reads" "inline"
external ( != ) : 'a -> 'a -> bool = "reads" "inline"
external ref : 'a -> 'a ref = "reads" "inline"
external ( ! ) : 'a ref -> 'a = "reads" "inline"
external ( := ) : 'a ref -> 'a -> unit = "writes" "assigns" "inline"
external incr : int ref -> unit = "reads" "writes" "assigns" "inline"
external decr : int ref -> unit = "reads" "writes" "assigns" "inline"

(* Integers. *)

external max_int : int = "pure"
external min_int : int = "pure"
external ( ~- ) : int -> int = "pure" "inline"
external ( ~+ ) : int -> int = "pure" "inline"
external ( land ) : int -> int -> int = "pure" "inline" "unit -1"
external ( lor ) : int -> int -> int = "pure" "inline" "unit 0"
external ( lxor ) : int -> int -> int = "pure" "inline" "unit 0"
external lnot : int -> int = "pure" "inline"
external ( lsl ) : int -> int -> int = "pure" "inline"
external ( lsr ) : int -> int -> int = "pure" "inline"
external ( asr ) : int -> int -> int = "pure" "inline"

let succ n = n + 1
let pred n = n - 1
let abs n = if n >= 0 then n else -n

(* Floats. *)

external infinity : float = "pure"
external neg_infinity : float = "pure"
external nan : float = "pure"
external max_float : float = "pure"
external min_float : float = "pure"
external epsilon_float : float = "pure"
external ( ~-. ) : float -> float = "pure" "inline"
external ( ~+. ) : float -> float = "pure" "inline"
external abs_float : float -> float = "pure" "inline"
external sqrt : float -> float = "pure" "inline"
external ( ** ) : float -> float -> float = "pure"
external exp : float -> float = "pure"
external expm1 : float -> float = "pure"
external log : float -> float = "pure"
external log10 : float -> float = "pure"
external log1p : float -> float = "pure"
external cos : float -> float = "pure"
external sin : float -> float = "pure"
external tan : float -> float = "pure"
external acos : float -> float = "pure"
external asin : float -> float = "pure"
external atan : float -> float = "pure"
external cosh : float -> float = "pure"
external sinh : float -> float = "pure"
external tanh : float -> float = "pure"
external ceil : float -> float = "pure"
external floor : float -> float = "pure"
external atan2 : float -> float -> float = "pure"
external hypot : float -> float -> float = "pure"
external copysign : float -> float -> float = "pure"
external mod_float : float -> float -> float = "pure"
external ldexp : float -> int -> float = "pure"
external frexp : float -> float * int = "pure"
external modf : float -> float * float = "pure"
external classify_float : float -> fpclass = "pure"

(* Conversions. *)

external float : int -> float = "pure" "inline"
external float_of_int : int -> float = "pure" "inline"
external truncate : float -> int = "pure" "inline"
external int_of_float : float -> int = "pure" "inline"
external int_of_char : char -> int = "pure" "inline"
external char_of_int : int -> char = "raises"
external string_of_bool : bool -> string = "pure"
external string_of_int : int -> string = "pure"
external string_of_float : float -> string = "pure"
external bool_of_string : string -> bool = "raises"
external int_of_string : string -> int = "raises"
external float_of_string : string -> float = "raises"
external bool_of_string_opt : string -> bool option = "pure"
external int_of_string_opt : string -> int option = "pure"
external float_of_string_opt : string -> float option = "pure"

(* Output, which may raise Sys_error. *)

external print_char : char -> unit = "writes" "raises"
external print_string : string -> unit = "writes" "raises"
external print_int : int -> unit = "writes" "raises"
external print_float : float -> unit = "writes" "raises"
external print_endline : string -> unit = "writes" "raises"
external print_newline : unit -> unit = "writes" "raises"
external prerr_string : string -> unit = "writes" "raises"
external prerr_endline : string -> unit = "writes" "raises"
external output_char : out_channel -> char -> unit = "writes" "raises"
external output_string : out_channel -> string -> unit = "writes" "raises"

(* Pairs and lists. *)

let fst pair = match pair with x, _ -> x
let snd pair = match pair with _, y -> y
let ignore _ = ()
let rec ( @ ) l1 l2 = match l1 with [] -> l2 | x :: rest -> x :: (rest @ l2)
