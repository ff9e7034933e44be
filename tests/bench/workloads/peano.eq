# Peano arithmetic: the nth Fibonacci number by unary addition, times three.
# run: --input '(main 10)' --attr r
# out: r = 165
export r
main ->
  @.Unary = (unary @.1)
  @.N = @.Unary.number
  @.Fibonacci = @.N.fib
  @.Fibonacci.factor = (succ (succ (succ (zero))))
  @.Product = @.Fibonacci.times
  @.r = @.Product.count
unary ->
  @.number = (if (= @.1 0) (zero) (succ @.Less.number))
  @.Less = (unary (- @.1 1))
zero ->
  @.plus = @.addend
  @.times = (zero)
  @.fib = (zero)
  @.fib_next = (succ (zero))
  @.count = 0
succ ->
  @.plus = (succ @.1.plus)
  @.1.addend = @.addend

  @.times = @.Factor.plus
  @.Factor = @.factor
  @.Factor.addend = @.1.times
  @.1.factor = @.factor

  @.fib = @.1.fib_next
  # Each local is a decoration of its own, so no result is shared: the recursion is the naive one.
  @.fib_next = @.Larger.plus
  @.Larger = @.First.fib_next
  @.Larger.addend = @.Second.fib
  @.First = @.1
  @.Second = @.1

  @.count = (+ 1 @.1.count)
