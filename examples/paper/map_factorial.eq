# The factorial of each element. The function is a constructor, for specialization to remove.
# run: --input '(factorials (cons 3 (cons 4 (nil))))' --attr r
# out: r = (cons 6 (cons 24 (nil)))
# cells: 2
export r
factorials ->
  @.r = @.1.map
  @.1.f = (fact_ho)
cons ->
  @.map = (cons @.F.call @.2.map)
  @.F = @.f
  @.F.arg = @.1
  @.2.f = @.f
nil -> @.map = (nil)
fact_ho ->
  @.call = @.Call.r
  @.Call = (factorial @.arg)
factorial ->
  @.r = @.Test.fact
  @.Test = (< 1 @.1)
  @.Test.n = @.1
true ->
  @.fact = (* @.n @.Next.r)
  @.Next = (factorial (- @.n 1))
false ->
  @.fact = 1
