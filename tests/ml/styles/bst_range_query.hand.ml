(* A search tree's bindings are listed with an accumulator, filtered and counted. *)
type 'a tree = Leaf | Node of { left : 'a tree; key : int; value : 'a; right : 'a tree }

let rec add k v = function
  | Leaf -> Node { left = Leaf; key = k; value = v; right = Leaf }
  | Node n when k < n.key -> Node { n with left = add k v n.left }
  | Node n when k > n.key -> Node { n with right = add k v n.right }
  | Node n -> Node { n with value = v }

let bindings t =
  let rec aux acc = function
    | Leaf -> acc
    | Node { left; key; value; right } -> aux ((key, value) :: aux acc right) left
  in
  aux [] t

let count_between (lo : int) hi t =
  let rec aux n = function
    | Leaf -> n
    | Node { left; key; right; _ } ->
        let n = aux n right in
        aux (if lo <= key && key <= hi then n + 1 else n) left
  in
  aux 0 t

let () =
  let tree = ref Leaf in
  for i = 1 to 500 do tree := add (i * 7919 mod 1009) i !tree done;
  let t = ref 0 in
  for r = 1 to 500 do t := !t + count_between r (r + 300) !tree done;
  Printf.printf "%d\n" !t
