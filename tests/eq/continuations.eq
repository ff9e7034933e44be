# Reverse by continuations becomes reverse by an accumulator: the paper's figure 6. `call` is also
# part of a recursion that no tree drives, and must still be unfolded on a known function.
# run: --input '(reverse (cons 1 (cons 2 (cons 3 (nil)))))' --attr r
# out: r = (cons 3 (cons 2 (cons 1 (nil))))
# cells: 3
# run: --input '(factorials (cons 3 (cons 4 (nil))))' --attr r
# out: r = (cons 6 (cons 24 (nil)))
# cells: 2
export r
reverse ->
  @.r = @.K.call
  @.K = @.1.continuation
  @.K.arg = (nil)
factorials ->
  @.r = @.1.map
  @.1.f = (factorial_of)
factorial ->
  @.r = (if (< 1 @.1) (* @.1 @.Next.r) 1)
  @.Next = (factorial (- @.1 1))
cons ->
  @.continuation = (push @.1 @.2.continuation)
  @.map = (cons @.F.call @.2.map)
  @.F = @.f
  @.F.arg = @.1
  @.2.f = @.f
nil ->
  @.continuation = (identity)
  @.map = (nil)
identity -> @.call = @.arg
push ->
  @.call = @.2.call
  @.2.arg = (cons @.1 @.arg)
factorial_of ->
  @.call = @.Call.r
  @.Call = (factorial @.arg)
