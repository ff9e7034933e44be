# A tail visit whose arguments are its own parameters in another order.
# run: --with a=1 --with b=2 --with c=3 --attr r
# list: 4
# out: r = (triple 2 3 1)
# run: --input '(swap 5 "x" "y")' --attr s
# out: s = "yx"
export r s
cons ->
  @.r = @.2.r
  @.2.a = @.b
  @.2.b = @.c
  @.2.c = @.a
nil -> @.r = (triple @.a @.b @.c)
swap ->
  @.s = (if (= @.1 0) (^ @.2 @.3) @.Next.s)
  @.Next = (swap (- @.1 1) @.3 @.2)
