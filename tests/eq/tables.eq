# Look-ups in tables of many shapes. tests/unit/test_incremental.c edits its input at random.
# run: --input '(top (item 1 (num 5) (item 2 (pair (num 6) (num 7)) (item 3 (num 8) (end)))) (both (both (listed 2) (paired 3)) (both (sorted 1) (both (scoped 4 (num 9) (both (listed 4) (nested 1))) (both (boxed (num 8)) (both (counted 2) (divided 3)))))))' --attr r
# out: r = (two (two (pair (num 6) (num 7)) (some (num 8))) (two (num 5) (two (two (num 9) (num 5)) (two 3 (two 1 100)))))
export r
top ->
  @.r = @.2.r
  @.2.list = @.1
  @.2.pairs = @.1.zipped
  @.2.tree = @.1.grown

item ->
  @.zipped = (cons (entry @.1 @.2) @.3.zipped)
  @.grown = @.Tree.inserted
  @.Tree = @.3.grown
  @.Tree.key = @.1
  @.Tree.data = @.2
  @.find = (if (= @.1 @.key) @.2 @.3.find)
  @.owner = (if (= @.2 @.key) @.1 @.3.owner)
  @.place = (if (= @.1 @.key) 0 (+ 1 @.3.place))
  @.share = (if (= @.1 @.key) (/ 300 @.1) @.3.share)
  @.3.key = @.key
end ->
  @.zipped = (nil)
  @.grown = (tip)
  @.find = (none)
  @.owner = 0
  @.place = 0
  @.share = 0

# `assoc` reads into its pairs, and `chosen` tests by a helper attribute, as lowered OCaml does.
cons ->
  @.assoc = (if @.1.fits (some @.1.2) @.2.assoc)
  @.1.key = @.key
  @.2.key = @.key
  @.chosen = @.Test.choice
  @.Test = (= @.1.1 @.key)
  @.Test.found = @.1.2
  @.Test.rest = @.2
  @.Test.key = @.key
entry -> @.fits = (= @.1 @.key)
true -> @.choice = @.found
false ->
  @.choice = @.Rest.chosen
  @.Rest = @.rest
  @.Rest.key = @.key
nil ->
  @.assoc = (none)
  @.chosen = (none)

fork ->
  @.inserted = (if (< @.key @.2) (fork @.1.inserted @.2 @.3 @.4)
               (if (> @.key @.2) (fork @.1 @.2 @.3 @.4.inserted) (fork @.1 @.2 @.data @.4)))
  @.search = (if (< @.key @.2) @.1.search (if (> @.key @.2) @.4.search @.3))
  @.1.key = @.key
  @.1.data = @.data
  @.4.key = @.key
  @.4.data = @.data
tip ->
  @.inserted = (fork (tip) @.key @.data (tip))
  @.search = (none)

both ->
  @.r = (two @.1.r @.2.r)
  @.1.list = @.list  @.1.pairs = @.pairs  @.1.tree = @.tree
  @.2.list = @.list  @.2.pairs = @.pairs  @.2.tree = @.tree
scoped ->
  @.r = @.3.r
  @.3.list = (item @.1 @.2 @.list)
  @.3.pairs = (cons (entry @.1 @.2) @.pairs)
  @.3.tree = @.tree
listed  -> @.r = @.T.find    @.T = @.list   @.T.key = @.1
boxed   -> @.r = @.T.owner   @.T = @.list   @.T.key = @.1
counted -> @.r = @.T.place   @.T = @.list   @.T.key = @.1
divided -> @.r = @.T.share   @.T = @.list   @.T.key = (- @.1 0)
paired  -> @.r = @.T.assoc   @.T = @.pairs  @.T.key = @.1
nested  -> @.r = @.T.chosen  @.T = @.pairs  @.T.key = @.1
sorted  -> @.r = @.T.search  @.T = @.tree   @.T.key = @.1
