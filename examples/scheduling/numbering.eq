# Numbers the leaves from 1. Nothing asks for another order, so the written one stays.
# run: --input '(root (fork (fork (tip) (tip)) (tip)))' --attr numbers --attr count
# out: numbers = (fork (fork 1 2) 3)
# out: count = 3
export numbers count
commute before after
root ->
  @.1.before = 1
  @.numbers = @.1.ids
  @.count = (- @.1.after 1)
fork ->
  @.1.before = @.before
  @.2.before = @.1.after
  @.after = @.2.after
  @.ids = (fork @.1.ids @.2.ids)
tip ->
  @.ids = @.before
  @.after = (+ @.before 1)
