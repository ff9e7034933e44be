# The compiler of Tiny: the other files, and the equations that join them.
extends "checker.eq" "optimizer.eq" "generator.eq"
export code

program ->
  @.code = @.Core.emit
  @.Core = @.1.action   @.Core.rest = (nil)   @.Core.first_label = 0
