# Within 4 MB: tail visits take no stack, also between constructors and through a function that
# builds; and a visit that waits holds none of the lists that it is done with.
# run: --input '(count 3000000)' --attr r --max-memory 4
# ways: eval,compile
# out: r = (done)
# run: --input '(skip 3000000)' --attr list --max-memory 4
# ways: eval,compile
# out: list = (nil)
# run: --input '(rounds 2000)' --attr r --max-memory 4
# ways: eval,compile
# out: r = 1001000000
export r list
count ->
  @.r = @.Test.next
  @.Test = (> @.1 0)
  @.Test.n = @.1
true ->
  @.next = @.Less.r
  @.Less = (count (- @.n 1))
false -> @.next = (done)

skip ->
  @.list = (if (= @.1 0) (nil) (if (< @.1 0) (cons @.1 @.More.list) @.Hop.list))
  @.More = (skip (+ @.1 1))
  @.Hop = (hop (- @.1 1))
hop ->
  @.list = @.Skip.list
  @.Skip = (skip @.1)

rounds ->
  @.r = (if (= @.1 0) 0 (+ @.Reversed.sum @.Next.r))
  @.Next = (rounds (- @.1 1))
  @.Range = (range 1000)
  @.Numbers = @.Range.list
  @.Numbers.accu = (nil)
  @.Reversed = @.Numbers.rev
range ->
  @.list = (if (= @.1 0) (nil) (cons @.1 @.Rest.list))
  @.Rest = (range (- @.1 1))
cons ->
  @.rev = @.2.rev
  @.2.accu = (cons @.1 @.accu)
  @.sum = (+ @.1 @.2.sum)
nil ->
  @.rev = @.accu
  @.sum = 0
