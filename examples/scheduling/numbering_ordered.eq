# The order contradicts the written chain, so the chain turns round.
# run: --input '(root (fork (fork (tip) (tip)) (tip)))' --attr numbers --attr count
# out: numbers = (fork (fork 3 2) 1)
# out: count = 3
extends "numbering.eq"
fork -> order @.2.ids < @.1.before
