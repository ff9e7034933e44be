# Translates to the intermediate language. On the way it folds constants, drops `+ 0` and `* 1`, and
# removes the code that a constant test rules out.
extends "names.eq" "core.eq"

attribute is_known: bool on expression
attribute known: int on expression
attribute value: value on expression
attribute action: action on block statement

aspect constants
  collect is_known and on add multiply less
  collect known + on add
  collect known * on multiply
  number -> @.is_known = (true)   @.known = @.1
  truth -> @.is_known = (true)   @.known = (if @.1 1 0)
  less -> @.known = (if (< @.1.known @.2.known) 1 0)
  variable -> @.is_known = (false)   @.known = 0
end

aspect values
  number -> @.value = (constant @.known)
  truth -> @.value = (constant @.known)
  variable -> @.value = (slot @.slot)
  add ->
    @.value = (if @.is_known (constant @.known)
              (if (and @.2.is_known (= @.2.known 0)) @.1.value (operate (plus) @.1.value @.2.value)))
  multiply ->
    @.value = (if @.is_known (constant @.known)
              (if (and @.2.is_known (= @.2.known 1)) @.1.value (operate (times) @.1.value @.2.value)))
  less -> @.value = (if @.is_known (constant @.known) (operate (below) @.1.value @.2.value))
end

aspect actions
  collect action sequence (skip) on then done
  declare -> @.action = (sequence (set @.free @.2.value) @.3.action)
  assign -> @.action = (set @.slot @.2.value)
  print -> @.action = (write @.1.value)
  branch ->
    @.action = (if @.1.is_known (if (= @.1.known 0) @.3.action @.2.action)
                                (choose @.1.value @.2.action @.3.action))
  while -> @.action = (if (and @.1.is_known (= @.1.known 0)) (skip) (loop @.1.value @.2.action))
end
