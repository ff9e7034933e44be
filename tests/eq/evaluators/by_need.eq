# An inherited attribute is computed only if the child needs it, however far down that is decided.
# run: --input '(divide 0 (pass (pass (ignore))))' --attr r
# out: r = 7
# run: --input '(divide 4 (pass (pass (use))))' --attr r
# out: r = 25
# run: --input '(divide 0 (pass (pass (use))))' --attr r
# error: division by zero, in @.2.h of 'divide'
# run: --input '(forget (pass (ignore)))' --attr r
# out: r = 7
# run: --input '(forget (use))' --attr r
# error: no equation for the inherited attribute 'h'
# run: --input '(pass (ignore))' --attr s
# out: s = 7
# run: --input '(pass (use))' --attr s
# error: --with 'h=TERM'
# run: --input '(pass (use))' --attr s --with h=3
# out: s = 3
#
# A chain of 300,000 delayed attributes is forced from its far end.
# run: --with h=0 --attr s
# list: 300000
# out: s = 45000150000
#
# A constructor needs all its children, even if nothing reads them.
# run: --input '(call 0)' --attr r
# error: division by zero, in @.Pair of 'call'
# run: --input '(call 1)' --attr r
# out: r = 1
export r s
divide ->
  @.r = @.2.s
  @.2.h = (/ 100 @.1)
forget -> @.r = @.1.s
pass ->
  @.s = @.1.s
  @.1.h = @.h
use -> @.s = @.h
ignore -> @.s = 7
cons ->
  @.s = @.2.s
  @.2.h = (+ @.h @.1)
nil -> @.s = @.h
call ->
  @.r = @.Pair.r
  @.Pair = (pair @.1 (/ 1 @.1))
pair -> @.r = @.1
