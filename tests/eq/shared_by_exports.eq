# Two exports need one visit. Unfolding it in each would build its cell twice. The equations of
# `sum`, on the same attribute, share nothing and are still fused.
# run: --input '(top (succ (zero)) 6)' --attr a --attr b
# out: a = (some 6)
# out: b = (some 6)
# cells: 1
# run: --input '(sum (cons 1 (cons 2 (nil))))' --attr a
# out: a = 6
# cells: 0
export a b
top ->
  @.a = @.1.wrapped
  @.1.item = @.2
  @.b = @.Again.same
  @.Again = @.a
sum -> @.a = @.1.doubled.total
zero -> @.wrapped = (none)
succ -> @.wrapped = (some @.item)
none -> @.same = (none)
some -> @.same = @
cons ->
  @.doubled = (cons (* 2 @.1) @.2.doubled)
  @.total = (+ @.1 @.2.total)
nil ->
  @.doubled = (nil)
  @.total = 0
