# An interpreter for a language with closures, running the doubly recursive Fibonacci function on n.
# Variables are numbers: 0 is the function and 1 its parameter.
# run: --input '(main 10)' --attr r
# out: r = 55
export r
main ->
  @.Program =
    (apply (fix 0 1 (cond (less (var 1) (num 2))
                          (var 1)
                          (plus (apply (var 0) (minus (var 1) (num 1)))
                                (apply (var 0) (minus (var 1) (num 2))))))
           (num @.1))
  @.Program.env = (empty)
  @.r = @.Program.val
num -> @.val = @.1
var ->
  @.val = @.Env.found
  @.Env = @.env
  @.Env.key = @.1
plus ->
  @.val = (+ @.1.val @.2.val)
  @.1.env = @.env
  @.2.env = @.env
minus ->
  @.val = (- @.1.val @.2.val)
  @.1.env = @.env
  @.2.env = @.env
less ->
  @.val = (< @.1.val @.2.val)
  @.1.env = @.env
  @.2.env = @.env
cond ->
  @.val = (if @.1.val @.2.val @.3.val)
  @.1.env = @.env
  @.2.env = @.env
  @.3.env = @.env
fix -> @.val = (closure @.1 @.2 @.3 @.env)
apply ->
  @.val = @.Function.result
  @.Function = @.1.val
  @.Function.argument = @.2.val
  @.1.env = @.env
  @.2.env = @.env
closure ->
  @.result = @.3.val
  @.3.env = (bind @.2 @.argument (bind @.1 @ @.4))
bind ->
  @.found = (if (= @.1 @.key) @.2 @.3.found)
  @.3.key = @.key
