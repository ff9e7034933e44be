(* A method pushes a generated run of coins into an instance variable: one impure stage. *)
type coins = Nothing | Coin of int * coins

let rec change amount =
  if amount >= 50 then Coin (50, change (amount - 50))
  else if amount >= 10 then Coin (10, change (amount - 10))
  else if amount >= 1 then Coin (1, change (amount - 1))
  else Nothing

let rec each f = function Nothing -> () | Coin (c, more) -> f c; each f more

class till = object
  val mutable paid = 0
  val mutable clicks = 0
  method refund amount =
    let rec go amount =
      if amount >= 1 then begin
        let c = if amount >= 50 then 50 else if amount >= 10 then 10 else 1 in
        paid <- paid + c; clicks <- clicks + 1;
        go (amount - c)
      end
    in
    go amount
  method report = Printf.printf "%d in %d coins\n" paid clicks
end

let () =
  let t = new till in
  for amount = 1 to 5000 do t#refund amount done;
  t#report
