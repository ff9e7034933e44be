# Replaces each leaf by the number of minima up to and including it, as Mernik and others do.
#
# run: --input '(root (fork (tip 2) (fork (fork (tip 3) (fork (tip -10) (tip 2))) (fork (tip -10) (tip 5)))))' --attr new
# out: new = (fork (tip 0) (fork (fork (tip 0) (fork (tip 1) (tip 1))) (fork (tip 2) (tip 2))))
extends "repmin.eq" "counting.eq"

use count is_least earlier so_far
tip ->
  @.is_least = (= @.1 @.least)
  @.new = (tip @.so_far)
