# One counter gives each leaf a header, and then a body as long as the highest header's address.
# No body can be placed before all headers are, so the chain goes through the tree twice.
# run: --input '(root (fork (fork (tip) (tip)) (tip)))' --attr layout --attr end
# out: layout = (fork (fork (at 1 4) (at 2 7)) (at 3 10))
# out: end = 13
export layout end
commute before after
root ->
  @.1.before = 1
  @.1.size = @.1.highest
  @.layout = @.1.places
  @.end = @.1.after
fork ->
  @.1.before = @.before
  @.2.before = @.1.after
  @.after = @.2.after
  @.highest = (max @.1.highest @.2.highest)
  @.1.size = @.size
  @.2.size = @.size
  @.places = (fork @.1.places @.2.places)
tip ->
  @.highest = @.before
  @.Past = (+ @.before 1)
  @.Body = @.Past               # a copy, so the two updates can be parted
  @.after = (+ @.Body @.size)
  @.places = (at @.before @.Body)
