# Two readers of one computed tree share a chain, and an `if` decides what is built.
# run: --input '(top (cons 5 (cons -1 (cons 7 (nil)))))' --attr r
# out: r = (pair 19 3)
# cells: 1
# run: --input '(top (nil))' --attr r
# out: r = (pair 0 1)
# cells: 1
export r
top -> @.r = (pair @.Tree.weighted @.Tree.out)   @.Tree = @.1.tree   @.Tree.in = 1
cons -> @.tree = (if (< @.1 0) @.2.tree (fork (tip @.1) @.2.tree))
nil -> @.tree = (void)
fork ->
  @.1.in = @.in   @.2.in = @.1.out   @.out = @.2.out
  @.weighted = (+ @.1.weighted @.2.weighted)
tip -> @.out = (+ @.in 1)   @.weighted = (* @.1 @.in)
void -> @.out = @.in   @.weighted = 0
