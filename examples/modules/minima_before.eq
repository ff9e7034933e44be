# Leaves the leaf itself out of the count, as de Moor and others do in their first-class grammars.
#
# run: --input '(root (fork (fork (tip 3) (tip 1)) (fork (tip 4) (fork (tip 1) (tip 2)))))' --attr new
# out: new = (fork (fork (tip 0) (tip 0)) (fork (tip 1) (fork (tip 1) (tip 2))))
extends "minima_so_far.eq"

tip -> @.new = (tip @.earlier)
