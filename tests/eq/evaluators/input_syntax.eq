# Every evaluator reads the same terms, and refuses the same ones with a position.
# run: --input " ( box (Big' -0 007 1. 2e3 -1.5E-2 -infinity \"\\'\" (_x)) ) # the end" --attr r
# out: r = (Big' 0 7 1.0 2000.0 -0.015 -infinity "'" (_x))
# run: --input '(box (a (b (c (d (e (f (g (h (i (j (k (l (m (n (o (p (q 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17))))))))))))))))))' --attr r
# out: r = (a (b (c (d (e (f (g (h (i (j (k (l (m (n (o (p (q 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)))))))))))))))))
# run: --input '(box 4611686018427387904)' --attr r
# error: <--input>:1:6: error:
# run: --input '(box 12ab)' --attr r
# error: is not a number
# run: --input '(box "a\256")' --attr r
# error: <--input>:1:8: error: unknown escape
# run: --input '(box "a\")' --attr r
# error: <--input>:1:6: error: this string is not closed
# run: --input '(box (min 1 2))' --attr r
# error: <--input>:1:7: error:
# run: --input '(box nil)' --attr r
# error: <--input>:1:6: error:
# run: --input '(box (x)' --attr r
# error: this parenthesis is
# run: --input '(box 1))' --attr r
# error: <--input>:1:8: error: expected nothing after the term
# run: --input '' --attr r
# error: <--input>:1:1: error: expected a literal or `(`
# run: --input '(box (pair 1))' --attr r
# error: `pair` has 1 child here, but the program builds it with 2
# run: --input '(box)' --attr r
# error: child 1
# run: --input '(box 1)' --attr twice
# error: does not export an attribute 'twice'; it exports r
# run: --input '(box 1)' --attr r --with twice=1
# error: 'twice' is synthesized
# run: --input-file no/such/file --attr r
# error: cannot read no/such/file
export r
box ->
  @.r = @.1
  @.twice = (pair @.1 @.1)
