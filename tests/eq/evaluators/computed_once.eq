# Each attribute reads both attributes of the child, so without kept values the work would double at
# each of the 60 levels.
# run: --attr a --max-steps 1000
# list: 60
# out: a = 1152921504606846976
export a
cons ->
  @.a = (+ @.2.a @.2.b)
  @.b = (if (< @.2.a 0) 0 (+ @.2.b @.2.a))
nil ->
  @.a = 1
  @.b = 1
