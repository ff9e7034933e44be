# Linear only because both attributes of a node are computed once. Were that lost, the run would
# pass its limit.
# run: --input '(top 40)' --attr r --max-steps 2000
# out: r = 102334155
export r
top ->
  @.r = @.Number.this
  @.Number = @.Count.unary
  @.Count = (count @.1)
count ->
  @.unary = (if (= @.1 0) (zero) (succ @.Less.unary))
  @.Less = (count (- @.1 1))
zero ->
  @.this = 0
  @.next = 1
succ ->
  @.this = @.1.next
  @.next = (+ @.1.this @.1.next)
