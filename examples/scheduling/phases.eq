# The equations alone allow one pass. The phases ask for all checks before any code.
# run: --input '(main (let "x" (num "2") (add (var "x") (var "y"))))' --attr faults --attr text
# out: faults = 1
# out: text = "2 store x load x load y add "
export faults text
phase names: scope errors
phase analysis: names depth
phase output: code
order analysis < output

main ->
  @.1.scope = (none)
  @.faults = (+ @.1.errors (if (> @.1.depth 100) 1 0))
  @.text = @.1.code
let ->
  @.2.scope = @.scope
  @.3.scope = (bound @.1 @.scope)
  @.errors = (+ @.2.errors @.3.errors)
  @.depth = (+ 1 (max @.2.depth @.3.depth))
  @.code = (^ @.2.code (^ "store " (^ @.1 (^ " " @.3.code))))
add ->
  @.1.scope = @.scope
  @.2.scope = @.scope
  @.errors = (+ @.1.errors @.2.errors)
  @.depth = (+ 1 (max @.1.depth @.2.depth))
  @.code = (^ @.1.code (^ @.2.code "add "))
var ->
  @.Scope = @.scope
  @.Scope.name = @.1
  @.errors = (if @.Scope.has 0 1)
  @.depth = 1
  @.code = (^ "load " (^ @.1 " "))
num ->
  @.errors = 0
  @.depth = 1
  @.code = (^ @.1 " ")

bound ->
  @.2.name = @.name
  @.has = (or (= @.1 @.name) @.2.has)
none -> @.has = (false)
