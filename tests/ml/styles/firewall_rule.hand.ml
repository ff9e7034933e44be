(* A boolean rule language is interpreted on a constant rule, against a packet record built for it. *)
type field = Port | Size | Ttl
type rule = Eq of field * int | Below of field * int | Not of rule | All of rule list | Any of rule list
type packet = { port : int; size : int; ttl : int }

let get p = function Port -> p.port | Size -> p.size | Ttl -> p.ttl

let rec holds p = function
  | Eq (f, n) -> get p f = n
  | Below (f, n) -> get p f < n
  | Not r -> not (holds p r)
  | All rules -> List.for_all (holds p) rules
  | Any rules -> List.exists (holds p) rules

let policy = All [ Any [ Eq (Port, 80); Eq (Port, 443); Below (Port, 25) ]; Not (Below (Ttl, 3)); Below (Size, 1400) ]

let accept port size ttl = (port = 80 || port = 443 || port < 25) && not (ttl < 3) && size < 1400

let () =
  let t = ref 0 in
  for i = 1 to 100_000 do if accept (i mod 500) (i mod 1531) (i mod 13) then incr t done;
  Printf.printf "%d\n" !t
