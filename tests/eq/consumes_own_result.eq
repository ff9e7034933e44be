# `grow` feeds its own result to `double`, so composing a consumer with it gives ever larger
# consumers. The derivation must be given up.
# run: --input '(top (cons 1 (cons 2 (nil))))' --attr r
# out: r = 9
export r
top -> @.r = @.1.grow.sum
cons ->
  @.grow = (cons @.1 @.2.grow.double)
  @.double = (cons @.1 (cons @.1 (cons 0 (cons @.1 (cons @.1 @.2.double)))))
  @.sum = (+ @.1 @.2.sum)
nil ->
  @.grow = (nil)
  @.double = (nil)
  @.sum = 0
