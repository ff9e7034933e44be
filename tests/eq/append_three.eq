# (x @ y) @ z becomes x @ (y @ z), which copies x once: the paper's figure 4.
# run: --input '(three (cons 1 (cons 2 (nil))) (cons 3 (nil)) (cons 4 (nil)))' --attr r
# out: r = (cons 1 (cons 2 (cons 3 (cons 4 (nil)))))
# cells: 3
export r
three ->
  @.r = @.Front.append
  @.Front = @.1.append
  @.1.rest = @.2
  @.Front.rest = @.3
cons ->
  @.append = (cons @.1 @.2.append)
  @.2.rest = @.rest
nil -> @.append = @.rest
