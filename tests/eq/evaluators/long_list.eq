# A list of ten million cells is read, walked by a loop and by recursion, rebuilt and printed.
# run: --attr copy --attr length --attr last
# list: 10000000
# ways: eval,compile
# out: copy = LIST
# out: length = 10000000
# out: last = 10000000
# run: --attr copy --attr length
# list: 200000
# out: copy = LIST
# out: length = 200000
export copy length last
cons ->
  @.copy = (cons @.1 @.2.copy)
  @.length = (+ 1 @.2.length)
  @.last = (if (= @.2 (nil)) @.1 @.2.last)
nil ->
  @.copy = (nil)
  @.length = 0
