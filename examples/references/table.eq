# An ordinary table whose entries are references. Labels may be used before they are defined, and a
# label that is an alias stands for another.
#
#   (code ITEMS)   ITEMS: (then ITEM ITEMS) or (done)
#   ITEM: (label "a"), (alias "b" "a"), (jump "a") or (data SIZE)
#
# run: --input '(code (then (jump "end") (then (label "loop") (then (data 3) (then (jump "again") (then (alias "again" "loop") (then (label "end") (done))))))))' --attr r
# ways: eval,demand,deforest,flatten
# out: r = (to 5 (to 1 (nil)))
# run: --input '(code (then (alias "a" "b") (then (alias "b" "a") (then (jump "a") (done)))))' --attr r
# ways: eval,demand
# error: circular dependency
# run: --input '(code (then (data 2) (then (jump "end") (then (label "a") (done)))))' --attr size
# out: size = 3
export r size
code ->
  @.r = @.1.targets   @.size = @.1.size
  @.1.env = @.1.labels   @.1.address = 0
then ->
  @.size = (+ @.1.size @.2.size)
  @.labels = (if (= @.1.name "") @.2.labels (bind @.1.name (& @.1) @.2.labels))
  @.targets = (if @.1.jumps (to @.1.target @.2.targets) @.2.targets)
  @.1.env = @.env   @.2.env = @.env
  @.1.address = @.address   @.2.address = (+ @.address @.1.size)
done -> @.size = 0   @.labels = (empty)   @.targets = (nil)

label -> @.size = 0   @.name = @.1   @.jumps = (false)   @.target = @.address
data -> @.size = @.1   @.name = ""   @.jumps = (false)
alias ->
  @.size = 0   @.name = @.1   @.jumps = (false)
  @.target = @.Table.find.target   @.Table = @.env   @.Table.key = @.2
jump ->
  @.size = 1   @.name = ""   @.jumps = (true)
  @.target = @.Table.find.target   @.Table = @.env   @.Table.key = @.1

bind -> @.find = (if (= @.1 @.key) @.2 @.3.find)   @.3.key = @.key
empty -> @.find = (nowhere)
nowhere -> @.target = -1
