# The intermediate language: names have become slots, and truth values the numbers 0 and 1.
type action = (sequence action action) | (skip) | (set int value) | (write value)
  | (choose value action action) | (loop value action)
type value = (constant int) | (slot int) | (operate instruction value value)

type instruction = (push int) | (load int) | (store int) | (plus) | (times) | (below) | (output)
  | (label int) | (jump int) | (jump_unless int)
