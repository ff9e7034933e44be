# Each statement gets a label, and jumps to that of its successor. A `test` takes a second label if
# its successor's is even, so from left to right the chain is circular.
# run: --input '(main (seq (test) (seq (test) (act))))' --attr listing
# out: listing = (seq (at 3 2) (seq (at 2 1) (at 1 0)))
# run: --input '(main (seq (act) (seq (test) (seq (act) (act)))))' --attr listing
# out: listing = (seq (at 5 3) (seq (at 3 2) (seq (at 2 1) (at 1 0))))
export listing
chain free rest on seq
commute free rest
main ->
  @.1.free = 1
  @.1.next = 0
  @.listing = @.1.code
seq ->
  @.1.next = @.2.entry
  @.2.next = @.next
  @.entry = @.1.entry
  @.code = (seq @.1.code @.2.code)
act ->
  @.entry = @.free
  @.rest = (+ @.free 1)
  @.code = (at @.entry @.next)
test ->
  @.entry = @.free
  @.rest = (+ @.free (if (= (mod @.next 2) 0) 2 1))
  @.code = (at @.entry @.next)
