(* The operations that the equations lack, and that translation defines by those they have. *)
let samples = [ 0; 1; -1; 6; -6; 0xabcdef; -0x123456789; max_int; min_int ]
let mix f = List.fold_left (fun h a -> List.fold_left (fun h b -> (h * 31) + f a b) h samples) 0 samples
let shifts f = List.fold_left (fun h n -> (h * 31) + mix (fun a _ -> f a n)) 0 [ 0; 1; 17; 62 ]
let floats = [ 0.; -0.; 1.5; -2.; infinity; neg_infinity; nan; max_float; min_float; epsilon_float ]
let over f = List.fold_left (fun h a -> List.fold_left (fun h b -> (h * 3) + f a b) h floats) 0 floats
let holds test = if test then 1 else 0
