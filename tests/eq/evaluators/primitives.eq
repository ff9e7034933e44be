# The primitives at their edges, and their faults.
# run: --input '(of 4611686018427387903 2)' --attr integers
# out: integers = (all -4611686018427387903 4611686018427387901 -2 2305843009213693951 1)
# run: --input '(of -4611686018427387904 -1)' --attr integers
# out: integers = (all 4611686018427387903 -4611686018427387903 -4611686018427387904 -4611686018427387904 0)
# run: --input '(of -7 2)' --attr integers --attr order
# out: integers = (all -5 -9 -14 -3 -1)
# out: order = (seven (true) (true) (false) (false) -7 2 (true))
# run: --input '(of 0.1 0.2)' --attr floats
# out: floats = (four 0.30000000000000004 -0.1 0.020000000000000004 0.5)
# run: --input '(of 1e300 -0.0)' --attr floats
# out: floats = (four 1e+300 1e+300 -0.0 -infinity)
# run: --input '(of nan 1.)' --attr order --attr same
# out: order = (seven (false) (false) (false) (false) 1.0 1.0 (true))
# out: same = (two (false) (false))
# run: --input '(of infinity infinity)' --attr order
# out: order = (seven (false) (true) (false) (true) infinity infinity (false))
# run: --input '(of "a\000" "a")' --attr order --attr text
# out: order = (seven (false) (false) (true) (true) "a" "a\000" (true))
# out: text = "a\000a\"??/\\\n"
# run: --input '(of "\x41\t\255" "é\b")' --attr text
# out: text = "A\t\255é\b\"??/\\\n"
# run: --input '(of (new 1.5 (x "s") (y)) (new 1.5 (x "s") (y)))' --attr same
# out: same = (two (true) (true))
# run: --input '(of (x (y nan)) (x))' --attr same
# out: same = (two (false) (false))
# run: --input '(of (true) (false))' --attr logic
# out: logic = (three (false) (true) (false))
# run: --input '(of (x 1 2) 0)' --attr part
# out: part = 2
# run: --input '(of 1 0)' --attr integers
# error: division by zero
# run: --input '(of 1 2.0)' --attr integers
# error: is not defined on 1 and 2.0
# run: --input '(of 1 2)' --attr floats
# error: .' is not defined on 1 and 2
# run: --input '(of (x 1) "s")' --attr text
# error: '^' is not defined on (x ...) and "s"
# run: --input '(of (x) (x))' --attr order
# error: is not defined on (x) and (x)
# run: --input '(of 1 (true))' --attr logic
# error: a test must be (true) or (false), but is 1
# run: --input '(of (x 1) 0)' --attr part
# error: (x ...) has no child 2
# run: --input '3' --attr part
# error: no equation for 'part' on 3, which is a literal
export integers floats order same text logic part
of ->
  @.integers = (all (+ @.1 @.2) (- @.1 @.2) (* @.1 @.2) (/ @.1 @.2) (mod @.1 @.2))
  @.floats = (four (+. @.1 @.2) (-. @.1 @.2) (*. @.1 @.2) (/. @.1 @.2))
  @.order = (seven (< @.1 @.2) (<= @.1 @.2) (> @.1 @.2) (>= @.1 @.2) (min @.1 @.2) (max @.1 @.2)
                   (<> @.1 @.2))
  @.same = (two (= @.1 @.2) (= @.1 @.1))
  @.text = (^ (^ @.1 @.2) "\"??/\\\n")
  @.logic = (three (and @.1 @.2) (or @.1 @.2) (not @.1))
  @.part = @.1.2
