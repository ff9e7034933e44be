(* The class type hides from eqs that `n` is an instance variable. *)
class base = object val mutable n = 0 end
class type counter = object val mutable n : int end

class summer = object
  inherit (base : counter)
  method total l = List.fold_left ( + ) 0 (List.map (fun x -> let old = n in n <- n + 1; old + x) l)
end

let () = print_int ((new summer)#total (Sys.opaque_identity [ 1; 2; 3 ]))
