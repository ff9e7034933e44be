# An aspect with parameters: counts the leaves at which the attribute `hit` holds, from left to right.
aspect count hit before after
  chain before after
  root -> @.1.before = 0
  tip -> @.after = (if @.hit (+ @.before 1) @.before)
end
