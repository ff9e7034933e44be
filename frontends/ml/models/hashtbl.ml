(* Hashtbl. The format of a model is in docs/models.md. A search compares keys,
   which raises if they hold functions. That is "raises" and not "compares",
   since the operands are of different types. *)

external hash : 'a -> int = "reads"
external length : ('a, 'b) Hashtbl.t -> int = "reads"
external copy : ('a, 'b) Hashtbl.t -> ('a, 'b) Hashtbl.t = "reads"
external mem : ('a, 'b) Hashtbl.t -> 'a -> bool = "reads" "raises"
external find : ('a, 'b) Hashtbl.t -> 'a -> 'b = "reads" "raises"
external find_opt : ('a, 'b) Hashtbl.t -> 'a -> 'b option = "reads" "raises"
external find_all : ('a, 'b) Hashtbl.t -> 'a -> 'b list = "reads" "raises"
external clear : ('a, 'b) Hashtbl.t -> unit = "writes"
external reset : ('a, 'b) Hashtbl.t -> unit = "writes"
external add : ('a, 'b) Hashtbl.t -> 'a -> 'b -> unit = "reads" "writes"
external remove : ('a, 'b) Hashtbl.t -> 'a -> unit = "reads" "writes" "raises"

external replace : ('a, 'b) Hashtbl.t -> 'a -> 'b -> unit
  = "reads" "writes" "raises"
