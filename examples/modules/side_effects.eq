# Adds assignments inside expressions to variables.eq. The run is `a := 5  b := a + 1 + [a := 8] + a`.
#
# run: --input '(program (then (assign "a" (number 5)) (then (assign "b" (plus (plus (plus (variable "a") (number 1)) (set "a" (number 8))) (variable "a"))) (done))))' --attr store
# out: store = (bind "a" 8 (bind "b" 22 (empty)))
extends "variables.eq"

type expression = (set string expression)

# Now expressions pass the store on too. That overrides one default and one equation.
chain before after on expression
assign -> @.Old = @.2.after

set ->
  @.val = @.2.val
  @.after = @.Old.put
  @.Old = @.2.after   @.Old.key = @.1   @.Old.value = @.2.val
