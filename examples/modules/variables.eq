# Adds variables and assignments to sums.eq. The run is `a := 5  b := a + 1 + a + a`.
#
# run: --input '(program (then (assign "a" (number 5)) (then (assign "b" (plus (plus (plus (variable "a") (number 1)) (variable "a")) (variable "a"))) (done))))' --attr store
# out: store = (bind "a" 5 (bind "b" 16 (empty)))
extends "sums.eq"
export store

type program = (program statements)
type statements = (then statement statements) | (done)
type statement = (assign string expression)
type expression = (variable string)
input program

# Statements pass the store on; expressions only read it.
chain before after on statements
copy before

program -> @.store = @.1.after   @.1.before = (empty)
assign ->
  @.after = @.Old.put
  @.Old = @.before   @.Old.key = @.1   @.Old.value = @.2.val
variable -> @.val = @.Store.get   @.Store = @.before   @.Store.key = @.1

aspect stores
  type store = (bind string int store) | (empty)
  copy key on store
  copy value on store
  bind ->
    @.get = (if (= @.1 @.key) @.2 @.3.get)
    @.put = (if (= @.1 @.key) (bind @.1 @.value @.3) (bind @.1 @.2 @.3.put))
  empty ->
    @.get = 0
    @.put = (bind @.key @.value (empty))
end
