# Merge sort of n pseudo-random numbers, and a checksum that depends on their order.
# run: --input '(main 20)' --attr r
# out: r = 48102354
export r
main ->
  @.Random = (random @.1 1)
  @.Numbers = @.Random.list
  @.Sorted = @.Numbers.sorted
  @.Sorted.hash = 0
  @.r = @.Sorted.checksum
random ->
  @.list = (if (= @.1 0) (nil) (cons @.2 @.Rest.list))
  @.Rest = (random (- @.1 1) (mod (* @.2 48271) 2147483647))
nil ->
  @.sorted = (nil)
  @.odds = (nil)
  @.evens = (nil)
  @.merged = @.other
  @.merged_with = @.first
  @.checksum = @.hash
cons ->
  @.sorted = (if (= @.2 (nil)) @ @.Left.merged)
  @.Whole = @
  @.Odds = @.Whole.odds
  @.Evens = @.Tail.odds
  @.Tail = @.2
  @.Left = @.Odds.sorted
  @.Left.other = @.Evens.sorted

  @.odds = (cons @.1 @.2.evens)
  @.evens = @.2.odds

  @.merged = @.Other.merged_with
  @.Other = @.other
  @.Other.first = @
  @.merged_with = (if (<= @.first.1 @.1) (cons @.first.1 @.Rest.merged) (cons @.1 @.2.merged_with))
  @.Rest = @.first.2
  @.Rest.other = @
  @.2.first = @.first

  @.checksum = @.2.checksum
  @.2.hash = (mod (+ (* @.hash 31) @.1) 1000000007)
