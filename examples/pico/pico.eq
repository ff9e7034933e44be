# A type checker for Pico, the language of van der Meulen's thesis on incremental rewriting (appendix C).
#
#   program      (program DECLARATIONS STATEMENTS)
#   declarations (declare "x" TYPE DECLARATIONS) or (done)
#   type         (natural) or (string)
#   statements   (then STATEMENT STATEMENTS) or (done)
#   statement    (assign "x" E), (branch E STATEMENTS STATEMENTS) or (while E STATEMENTS)
#   expression   (id "x"), (number 1), (text "a"), (plus E E), (minus E E) or (concat E E)
#
# run: --input '(program (declare "n" (natural) (declare "s" (string) (done))) (then (while (id "n") (then (assign "s" (concat (id "s") (text "a"))) (then (assign "n" (minus (id "n") (number 1))) (done)))) (done)))' --attr errors
# out: errors = 0
# run: --input '(program (declare "n" (natural) (done)) (then (branch (text "a") (then (assign "n" (plus (id "m") (number 1))) (done)) (then (assign "m" (id "m")) (done))) (done)))' --attr errors
# out: errors = 3
export errors

# `errors` counts the statements that are wrong. They inherit the table `env`.
program ->
  @.errors = @.2.errors
  @.2.env = @.1.table

declare -> @.table = (bind @.1 @.2 @.3.table)
done ->
  @.table = (empty)
  @.errors = 0

bind ->
  @.lookup = (if (= @.1 @.key) @.2 @.3.lookup)
  @.3.key = @.key
empty -> @.lookup = (unknown)

then ->
  @.errors = (+ @.1.errors @.2.errors)
  @.1.env = @.env
  @.2.env = @.env
assign ->
  @.errors = (if (and (= @.Env.lookup @.2.type) (<> @.2.type (unknown))) 0 1)
  @.Env = @.env
  @.Env.key = @.1
  @.2.env = @.env
branch ->
  @.errors = (+ (if (= @.1.type (natural)) 0 1) (+ @.2.errors @.3.errors))
  @.1.env = @.env
  @.2.env = @.env
  @.3.env = @.env
while ->
  @.errors = (+ (if (= @.1.type (natural)) 0 1) @.2.errors)
  @.1.env = @.env
  @.2.env = @.env

id ->
  @.type = @.Env.lookup
  @.Env = @.env
  @.Env.key = @.1
number -> @.type = (natural)
text -> @.type = (string)
plus ->
  @.type = (if (and (= @.1.type (natural)) (= @.2.type (natural))) (natural) (unknown))
  @.1.env = @.env
  @.2.env = @.env
minus ->
  @.type = (if (and (= @.1.type (natural)) (= @.2.type (natural))) (natural) (unknown))
  @.1.env = @.env
  @.2.env = @.env
concat ->
  @.type = (if (and (= @.1.type (string)) (= @.2.type (string))) (string) (unknown))
  @.1.env = @.env
  @.2.env = @.env
