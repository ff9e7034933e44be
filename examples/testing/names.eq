# Lists of distinct names. Four inputs cover it: [], [a], [a,b] and [b,a].
export names
type name = "a" | "b"
type list = (nil) | (cons name list)
input list
attribute names: list

nil ->
  @.names = (nil)
  @.has key = (false)
cons ->
  require (not (@.2.has @.1))
  @.names = (cons @.1 @.2.names)
  @.has key = (or (= @.1 key) (@.2.has key))

# run: --input '(cons "a" (cons "b" (nil)))' --attr names
# out: names = (cons "a" (cons "b" (nil)))
