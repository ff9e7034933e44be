# Values that no OCaml type of its own would hold: numbers beside constructors, a list of itself,
# a truth value with equations, and children of values.
# run: --input '(pick 0)' --attr v
# out: v = 5
# run: --input '(pick 1)' --attr v
# out: v = (pair "s" (pair 2.5 (true)))
# run: --input '(again (pick 0))' --attr v
# out: v = 6
# run: --input '(again (pick 2))' --attr v
# out: v = (false)
# run: --input '(nest 2)' --attr r
# out: r = (cons (cons (nil) (nil)) (nil))
# run: --input '(second (pick 1))' --attr r
# out: r = 2.5
# run: --input '(sign (pick 2))' --attr r
# out: r = "yes"
# run: --input '(swap (tuple2 1 "a"))' --attr r
# out: r = (tuple2 "a" 1)
export v r
pick -> @.v = (if (= @.1 0) 5 (or (= @.1 2) (pair "s" (pair 2.5 (true)))))
again -> @.v = (if (= @.1.v (true)) (not @.1.v) (+ @.1.v 1))
nest ->
  @.r = (if (= @.1 0) (nil) (cons @.Inner.r (nil)))
  @.Inner = (nest (- @.1 1))
second -> @.r = @.1.v.2.1
sign -> @.r = @.1.v.word
true -> @.word = "yes"
swap -> @.r = (tuple2 @.1.2 @.1.1)
