# A producer that counts, a filter and a sum fuse into one loop.
# run: --input '(top 10)' --attr r
# out: r = 30
# cells: 0
export r
top ->
  @.r = @.Range.upto.evens.sum
  @.Range = (range 1 @.1)
range ->
  @.upto = (if (> @.1 @.2) (nil) (cons @.1 @.Next.upto))
  @.Next = (range (+ @.1 1) @.2)
cons ->
  @.evens = (if (= 0 (mod @.1 2)) (cons @.1 @.2.evens) @.2.evens)
  @.sum = (+ @.1 @.2.sum)
nil ->
  @.evens = (nil)
  @.sum = 0
