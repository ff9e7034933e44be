(* Code that fusion discards is all that keeps a method's type free of variables. *)
class c = object method count l = List.length (List.map succ l) end
let () = print_int ((new c)#count [ 1 ])
