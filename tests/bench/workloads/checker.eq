# A type checker. It puts 64 declarations in a search tree, then counts the ill-typed ones among n
# generated assignments.
# run: --input '(main 100)' --attr r
# out: r = 42
export r
main ->
  @.Declarations = (declarations 64)
  @.Statements = (statements @.1)
  @.Program = (program @.Declarations.made @.Statements.made)
  @.r = @.Program.errors

declarations ->
  @.made = (if (= @.1 0)
               (done)
               (declare (mod (* @.1 37) 64) (if (= (mod @.1 16) 0) (text) (number)) @.Rest.made))
  @.Rest = (declarations (- @.1 1))
statements ->
  @.made = (if (= @.1 0) (done) (assign (mod @.1 64) @.Value.made @.Rest.made))
  @.Value = (expression 3 @.1)
  @.Rest = (statements (- @.1 1))
expression ->
  @.made = (if (> @.1 0)
               (plus @.Left.made @.Right.made)
               (if (= (mod @.2 3) 0) (constant @.2) (use (mod @.2 67))))
  @.Left = (expression (- @.1 1) (+ (* @.2 5) 1))
  @.Right = (expression (- @.1 1) (+ (* @.2 7) 2))

program ->
  @.errors = @.2.errors
  @.2.env = @.1.table
declare ->
  @.table = @.Rest.added
  @.Rest = @.3.table
  @.Rest.key = @.1
  @.Rest.entry = @.2
done ->
  @.table = (empty)
  @.errors = 0
assign ->
  @.errors = (+ (if (and (<> @.2.type (wrong)) (= @.2.type @.Env.found)) 0 1) @.3.errors)
  @.Env = @.env
  @.Env.key = @.1
  @.2.env = @.env
  @.3.env = @.env
constant -> @.type = (number)
use ->
  @.type = @.Env.found
  @.Env = @.env
  @.Env.key = @.1
plus ->
  @.type = (if (= @.1.type @.2.type) @.1.type (wrong))
  @.1.env = @.env
  @.2.env = @.env

empty ->
  @.added = (node (empty) @.key @.entry (empty))
  @.found = (wrong)
node ->
  @.added = (if (< @.key @.2) (node @.1.added @.2 @.3 @.4) (node @.1 @.2 @.3 @.4.added))
  @.found = (if (= @.key @.2) @.3 (if (< @.key @.2) @.1.found @.4.found))
  @.1.key = @.key
  @.4.key = @.key
  @.1.entry = @.entry
  @.4.entry = @.entry
