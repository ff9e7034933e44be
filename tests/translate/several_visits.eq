# Attributes that share their visits, which separate functions would repeat 2^60 times; and two
# visits of which the second needs the first.
# run: --input '(fibonacci 60)' --attr r
# out: r = 2504730781961
# run: --input '(spread (fork (fork (tip 3) (tip 9)) (tip 6)))' --attr r
# out: r = 18
export r
fibonacci ->
  @.r = @.N.fib
  @.N = @.Make.r
  @.Make = (unary @.1)
unary ->
  @.r = (if (= @.1 0) (zero) (succ @.Less.r))
  @.Less = (unary (- @.1 1))
zero -> @.fib = 1  @.last = 0
succ -> @.fib = (+ @.1.fib @.1.last)  @.last = @.1.fib

# The sum, over all nodes, of how far their least leaf is above the least of all.
spread ->
  @.r = (* 2 @.1.above)
  @.1.floor = @.1.low
tip -> @.low = @.1  @.above = (- @.low @.floor)
fork ->
  @.low = (min @.1.low @.2.low)
  @.above = (+ (- @.low @.floor) (+ @.1.above @.2.above))
  @.1.floor = @.floor
  @.2.floor = @.floor
