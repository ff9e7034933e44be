# The compiler of Tiny: the other files, and the equations that join them.
#
# run: --input '(program (declare "x" (add (number 2) (number 3)) (then (while (less (variable "x") (number 9)) (then (assign "x" (multiply (variable "x") (variable "x"))) (done))) (done))))' --attr errors --attr code
# out: errors = 0
# out: code = (cons (push 5) (cons (store 0) (cons (label 0) (cons (load 0) (cons (push 9) (cons (below) (cons (jump_unless 1) (cons (load 0) (cons (load 0) (cons (times) (cons (store 0) (cons (jump 0) (cons (label 1) (nil))))))))))))))
# cells: 25
# run: --input '(program (declare "b" (truth (true)) (then (print (add (variable "b") (variable "c"))) (then (branch (number 1) (done) (done)) (done)))))' --attr errors
# out: errors = 3
extends "checker.eq" "optimizer.eq" "generator.eq"
export code

program ->
  @.code = @.Core.emit
  @.Core = @.1.action   @.Core.rest = (nil)   @.Core.first_label = 0
