# TINY, from Hedin's "Reference Attributed Grammars". The two children refer to each other, yet no
# attribute depends on itself: a reference needs nothing of its node.
#
# run: --input '(a (b) (c))' --attr b --attr d --attr link
# out: b = 7
# out: d = 7
# out: link = (& @.1)
export b d link
a ->
  @.1.to_c = (& @.2)
  @.2.to_b = (& @.1)
  @.b = @.1.b
  @.d = @.2.d
  @.link = @.1.to_c.to_b
b -> @.b = @.to_c.c
c -> @.c = 7   @.d = @.to_b.b

# visits: none
