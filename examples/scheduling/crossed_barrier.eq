# The leaves are rebuilt from right to left, whatever `repl` comes to need.
# run: --input '(bin (bin (leaf 3) (leaf 1)) (leaf 2))' --attr repl
# out: repl = (bin (bin (leaf 1) (leaf 3)) (leaf 1))
extends "crossed_minimum.eq"
barrier sync
leaf -> order @.sync < @.repl
bin -> order @.sync < @.2.sync
       order @.2.repl < @.1.sync
