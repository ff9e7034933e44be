# Code for a stack machine. `emit` is a term's instructions followed by `rest`, and a chain hands out
# the labels.
extends "core.eq"

type code = (cons instruction code) | (nil)
attribute emit rest: code on action value
attribute first_label next_label: int on action

aspect labels
  chain first_label next_label on action
  choose -> @.2.first_label = (+ @.first_label 2)
  loop -> @.2.first_label = (+ @.first_label 2)
end

aspect instructions
  constant -> @.emit = (cons (push @.1) @.rest)
  slot -> @.emit = (cons (load @.1) @.rest)
  operate -> @.emit = @.2.emit   @.2.rest = @.3.emit   @.3.rest = (cons @.1 @.rest)

  sequence -> @.emit = @.1.emit   @.1.rest = @.2.emit   @.2.rest = @.rest
  skip -> @.emit = @.rest
  set -> @.emit = @.2.emit   @.2.rest = (cons (store @.1) @.rest)
  write -> @.emit = @.1.emit   @.1.rest = (cons (output) @.rest)
  choose ->
    @.Else = @.first_label   @.End = (+ @.first_label 1)
    @.emit = @.1.emit
    @.1.rest = (cons (jump_unless @.Else) @.2.emit)
    @.2.rest = (cons (jump @.End) (cons (label @.Else) @.3.emit))
    @.3.rest = (cons (label @.End) @.rest)
  loop ->
    @.Test = @.first_label   @.End = (+ @.first_label 1)
    @.emit = (cons (label @.Test) @.1.emit)
    @.1.rest = (cons (jump_unless @.End) @.2.emit)
    @.2.rest = (cons (jump @.Test) (cons (label @.End) @.rest))
end
