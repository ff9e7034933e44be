# What is not needed is not computed: a local under some branches, an inherited attribute under some
# constructors, and one that never ends.
# run: --input '(guarded 0 0)' --attr r
# out: r = -1
# run: --input '(guarded 5 1)' --attr r
# out: r = 40
# run: --input '(guarded 5 2)' --attr r
# out: r = 21
# run: --input '(fallback (cons 7 (nil)) 0)' --attr r
# out: r = 7
# run: --input '(fallback (nil) 4)' --attr r
# out: r = 25
# run: --input '(patient (cons 8 (nil)))' --attr r
# out: r = 8
export r
guarded ->
  @.Q = (/ 100 @.1)
  @.r = (if (= @.2 1) (+ @.Q @.Q) (if (= @.2 2) (+ @.Q 1) -1))
fallback ->
  @.r = @.1.first
  @.1.other = (/ 100 @.2)
patient ->
  @.r = @.1.first
  @.1.other = @.Never.r
  @.Never = (forever)
forever ->
  @.r = (+ 1 @.Again.r)
  @.Again = (forever)
cons -> @.first = @.1
nil -> @.first = @.other
