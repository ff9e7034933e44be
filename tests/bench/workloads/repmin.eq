# Builds a full tree of depth n, replaces every leaf by the least one, and sums the new tree.
# run: --input '(main 4)' --attr r
# out: r = 1040
export r
main ->
  @.Grow = (grow @.1 1)
  @.Tree = @.Grow.tree
  @.Tree.least = @.Tree.low
  @.New = @.Tree.new
  @.r = @.New.sum
grow ->
  @.tree = (if (= @.1 0) (tip (+ 7 (mod (* @.2 7919) 1009))) (fork @.Left.tree @.Right.tree))
  @.Left = (grow (- @.1 1) (* 2 @.2))
  @.Right = (grow (- @.1 1) (+ (* 2 @.2) 1))
fork ->
  @.low = (min @.1.low @.2.low)
  @.new = (fork @.1.new @.2.new)
  @.1.least = @.least
  @.2.least = @.least
  @.sum = (+ @.1.sum @.2.sum)
tip ->
  @.low = @.1
  @.new = (tip @.least)
  @.sum = @.1
