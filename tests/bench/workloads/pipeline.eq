# A list pipeline, run n times: the sum of the squares of the even numbers in a reversed range of
# 1,000.
# run: --input '(main 2)' --attr r
# out: r = 334334000
export r
main ->
  @.r = (if (= @.1 0) 0 (+ @.Squares.sum @.Next.r))
  @.Next = (main (- @.1 1))
  @.Range = (range @.1 (+ @.1 1000))
  @.Numbers = @.Range.list
  @.Numbers.accu = (nil)
  @.Reversed = @.Numbers.rev
  @.Evens = @.Reversed.evens
  @.Squares = @.Evens.squares
range ->
  @.list = (if (< @.1 @.2) (cons @.1 @.Rest.list) (nil))
  @.Rest = (range (+ @.1 1) @.2)
cons ->
  @.rev = @.2.rev
  @.2.accu = (cons @.1 @.accu)
  @.evens = (if (= (mod @.1 2) 0) (cons @.1 @.2.evens) @.2.evens)
  @.squares = (cons (* @.1 @.1) @.2.squares)
  @.sum = (+ @.1 @.2.sum)
nil ->
  @.rev = @.accu
  @.evens = (nil)
  @.squares = (nil)
  @.sum = 0
