(* Runs two functions on the same generated arguments, and compares their traces.

   A trace holds each application, each callback with its arguments, each step of
   a Seq, and the result or exception. Callbacks draw their results from a seeded
   generator, write to the arrays in play, and sometimes raise. So any change in
   the order of effects changes the trace. *)

(* A long run keeps no trace. Every choice in it is [answer], so that a search
   goes to the end in one run or another. *)
type mode = Short | Long of { answer : bool; outer : int; inner : int }

let mode = ref Short
let size = ref 0
let last_index = ref 0
let counter = ref 0
let is_inner = ref false
let writers : (unit -> unit) list ref = ref []
let trace = Buffer.create 1000
let is_short () = match !mode with Short -> true | Long _ -> false

let note text =
  if is_short () then (
    Buffer.add_string trace text;
    Buffer.add_char trace ' ')

let between low high = low + Random.int (high - low + 1)
let pick values = values.(Random.int (Array.length values))

let choice () =
  match !mode with Short -> Random.int 3 > 0 | Long { answer; _ } -> answer

(* Never under [size], and mostly equal to it. *)
let length () =
  match !mode with
  | Short -> !size + if Random.int 4 = 0 then between 1 2 else 0
  | Long { outer; inner; _ } -> if !is_inner then inner else outer

let inside make =
  let was_inner = !is_inner in
  is_inner := true;
  let value = make () in
  is_inner := was_inner;
  value

exception Interrupted of int

let act () =
  if is_short () then (
    List.iter (fun write -> write ()) !writers;
    if Random.int 25 = 0 then raise (Interrupted (Random.int 1000)))

(* Types: how to make a value, and how to observe one. *)

type 'a t = { make : unit -> 'a; show : 'a -> unit }

let scalar to_string ~short ~long =
  {
    make = (fun () -> if is_short () then short () else long ());
    show = (fun x -> if is_short () then note (to_string x));
  }

let fresh () =
  incr counter;
  !counter

let unit = scalar (fun () -> "()") ~short:ignore ~long:ignore
let bool = scalar string_of_bool ~short:choice ~long:choice

let int =
  scalar string_of_int ~long:fresh ~short:(fun () ->
      pick [| min_int; -2; -1; 0; 1; 2; 3; 64; 300; max_int |])

(* A length or a position, perhaps out of range. *)
let count =
  scalar string_of_int ~short:(fun () -> between (-2) (!size + 2)) ~long:length

(* A position within range, and not before the previous one. *)
let index =
  scalar string_of_int
    ~long:(fun () -> 1)
    ~short:(fun () ->
      last_index := between !last_index !size;
      !last_index)

(* No index exceeds it. *)
let bound = scalar string_of_int ~short:(fun () -> !size) ~long:length

let order =
  let make () = if choice () then 0 else pick [| -7; -1; 1; 7 |] in
  scalar string_of_int ~short:make ~long:(fun () -> Bool.to_int (choice ()) - 1)

let float =
  scalar string_of_float
    ~long:(fun () -> 1.)
    ~short:(fun () -> pick [| 0.; -0.; 1.; -2.5; 1e300; infinity; nan |])

let char =
  scalar Char.escaped
    ~long:(fun () -> ',')
    ~short:(fun () -> pick [| ','; ','; 'a'; 'Z'; '\000'; '\255' |])

let string =
  {
    make = (fun () -> String.init (length ()) (fun _ -> char.make ()));
    show = note;
  }

let bytes =
  {
    make = (fun () -> Bytes.of_string (string.make ()));
    show = (fun b -> note (Bytes.to_string b));
  }

(* Keys tell [compare], [=] and [==] apart, and can make the first two raise. *)
type key = Number of float | Code of (unit -> int)

let key =
  let shared = [| Number 0.; Number 1.; Number nan; Code fresh |] in
  scalar
    (function Number x -> string_of_float x | Code _ -> "<fun>")
    ~long:(fun () -> Number (float_of_int (fresh ())))
    ~short:(fun () ->
      match pick shared with
      | key when Random.bool () -> key
      | Number x -> Number x
      | Code f -> Code (fun () -> f () + 1))

let unseen = { make = (fun () -> invalid_arg "unseen"); show = ignore }

let ( ** ) a b =
  {
    make =
      (fun () ->
        let x = a.make () in
        (x, b.make ()));
    show = (fun (x, y) -> a.show x; b.show y);
  }

let either a b =
  {
    make =
      (fun () ->
        if choice () then Either.Left (a.make ()) else Right (b.make ()));
    show =
      (function
      | Either.Left x -> note "left"; a.show x
      | Either.Right y -> note "right"; b.show y);
  }

let option a =
  {
    make = (fun () -> if choice () then Some (a.make ()) else None);
    show = (function None -> note "None" | Some x -> note "Some"; a.show x);
  }

let result a e =
  {
    make = (fun () -> if choice () then Ok (a.make ()) else Error (e.make ()));
    show =
      (function Ok x -> note "Ok"; a.show x | Error x -> note "Error"; e.show x);
  }

let list a =
  let rec make n acc =
    if n = 0 then acc else make (n - 1) (inside a.make :: acc)
  in
  {
    make = (fun () -> make (length ()) []);
    show = (fun l -> if is_short () then (note "["; List.iter a.show l; note "]"));
  }

let array a =
  let make () =
    let cells = Array.init (length ()) (fun _ -> inside a.make) in
    let write () = cells.(Random.int (Array.length cells)) <- a.make () in
    if Array.length cells > 0 then writers := write :: !writers;
    cells
  in
  { make; show = (fun cells -> if is_short () then Array.iter a.show cells) }

(* A made Seq acts at each step, and yields new elements at each traversal. An
   observed one, which may be endless, is traversed twice up to a limit. *)
let seq a =
  let rec make n () =
    note "step";
    act ();
    if n = 0 then Seq.Nil else Seq.Cons (inside a.make, make (n - 1))
  in
  let rec traverse limit s =
    note "pull";
    act ();
    match s () with
    | Seq.Nil -> note "end"
    | Seq.Cons (x, rest) ->
        a.show x;
        if limit > 0 then traverse (limit - 1) rest
  in
  let show s =
    if is_short () then (traverse 50 s; traverse 50 s)
    else traverse (max (length ()) (inside length)) s
  in
  { make = (fun () -> make (length ())); show }

(* A callback. *)
let ( @=> ) a b =
  let callback x =
    note "call";
    a.show x;
    act ();
    inside b.make
  in
  { make = (fun () -> callback); show = ignore }

(* A callback of two or three arguments, which acts when it has them all. *)
let fn2 a b c =
  let make () =
    let callback = (a ** b @=> c).make () in
    fun x y -> callback (x, y)
  in
  { make; show = ignore }

let fn3 a b c d =
  let make () =
    let callback = (a ** b ** c @=> d).make () in
    fun x y z -> callback (x, (y, z))
  in
  { make; show = ignore }

(* The shape of a function under test. *)

type _ shape =
  | Returns : 'a t -> 'a shape
  | Takes : 'a t * 'b shape -> ('a -> 'b) shape

let returns a = Returns a
let ( @-> ) a rest = Takes (a, rest)

let rec apply : type f. f shape -> f -> unit =
 fun shape f ->
  match shape with
  | Returns a ->
      note "gives";
      a.show f
  | Takes (a, rest) ->
      let x = a.make () in
      note "takes";
      apply rest (f x)

let start new_mode seed =
  mode := new_mode;
  Random.init seed;
  size := seed mod 6;
  last_index := 0;
  is_inner := false;
  writers := [];
  Buffer.clear trace

let trace_of shape f seed =
  start Short seed;
  (try apply shape f with e -> note ("raises " ^ Printexc.to_string e));
  Buffer.contents trace

(* The checks. Each prints a line if it fails, and nothing otherwise. *)

let seeds = List.init 300 Fun.id

let same name shape expected actual =
  let differs seed = trace_of shape expected seed <> trace_of shape actual seed in
  match List.find_opt differs seeds with
  | None -> ()
  | Some seed ->
      Printf.printf "%s has the trace %S, not %S\n" name
        (trace_of shape actual seed)
        (trace_of shape expected seed)

let long_modes =
  let long = 1_000_000 in
  [
    Long { answer = true; outer = long; inner = 1 };
    Long { answer = false; outer = long; inner = 0 };
    Long { answer = true; outer = 2; inner = long };
  ]

let overflows shape f long_mode =
  start long_mode 0;
  match apply shape f with
  | () | (exception (Not_found | Failure _ | Invalid_argument _)) -> false
  | exception Stack_overflow -> true

let no_deeper name shape expected actual =
  let is_deeper m = overflows shape actual m && not (overflows shape expected m) in
  if List.exists is_deeper long_modes then
    Printf.printf "%s overflows the stack where the real function does not\n" name

let raises_only name allowed shape f =
  let check seed =
    start Short seed;
    try apply shape f with e when List.mem e allowed -> ()
  in
  try List.iter check seeds
  with e -> Printf.printf "%s raises %s\n" name (Printexc.to_string e)

let has_unit name neutral f =
  let holds seed =
    start Short seed;
    let x, (y, z) = (int ** int ** int).make () in
    f x neutral = x && f x y = f y x && f x (f y z) = f (f x y) z
  in
  if not (List.for_all holds seeds) then
    Printf.printf "%s is not associative and commutative with unit %d\n" name neutral
