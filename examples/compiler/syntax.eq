# The abstract syntax of Tiny, a language of integers, truth values, scoped variables and loops.
type program = (program block)
type block = (then statement block) | (declare string expression block) | (done)
type statement = (assign string expression) | (print expression)
  | (branch expression block block) | (while expression block)
type expression = (number int) | (truth bool) | (variable string)
  | (add expression expression) | (multiply expression expression) | (less expression expression)
input program
