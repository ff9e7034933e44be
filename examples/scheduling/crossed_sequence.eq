# The left subtree is rebuilt before the right one gets its minimum.
# run: --input '(bin (bin (leaf 3) (leaf 1)) (leaf 2))' --attr gath --attr repl
# out: gath = 1
# out: repl = (bin (bin (leaf 1) (leaf 3)) (leaf 1))
extends "crossed_minimum.eq"
bin -> order @.1.repl < @.2.mini
