# Replaces each leaf by the least one, in three aspects.
#
# run: --input '(root (fork (tip 2) (fork (fork (tip 3) (fork (tip -10) (tip 2))) (fork (tip -10) (tip 5)))))' --attr new
# out: new = (fork (tip -10) (fork (fork (tip -10) (fork (tip -10) (tip -10))) (fork (tip -10) (tip -10))))
# run: --input '(root (fork (fork (tip 3) (tip 1)) (fork (tip 4) (fork (tip 1) (tip 2)))))' --attr new
# out: new = (fork (fork (tip 1) (tip 1)) (fork (tip 1) (fork (tip 1) (tip 1))))
export new

aspect local_minimum
  collect low min
  tip -> @.low = @.1
end

aspect global_minimum
  copy least
  root -> @.1.least = @.1.low
end

aspect new_tree
  collect new fork
  tip -> @.new = (tip @.least)
end

type top = (root tree)
type tree = (fork tree tree) | (tip int)
input top
