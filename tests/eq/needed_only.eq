# What a run does not need may fail or be missing, before and after the transformations.
# run: --input '(count (cons 0 (cons 5 (nil))))' --attr r
# out: r = 2
# cells: 0
# run: --input '(first (cons 5 (broken)))' --attr r
# out: r = 5
# run: --input '(total (cons 0 (nil)))' --attr r
# error: zero
export r
count ->
  @.r = @.1.inverses.length
total ->
  @.r = @.1.inverses.sum
first ->
  @.r = @.1.or_else
  @.1.other = @.1.length
cons ->
  @.inverses = (cons (if @.Zero 0 (/ 10 @.1)) @.2.inverses)
  @.Zero = (= @.1 0)
  @.length = (+ 1 @.2.length)
  @.sum = (+ (/ 1 @.1) @.2.sum)
  @.or_else = @.1
nil ->
  @.inverses = (nil)
  @.length = 0
  @.sum = 0
  @.or_else = @.other
