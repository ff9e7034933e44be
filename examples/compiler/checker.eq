# The type checker. `errors` counts the faults; an undeclared name is one, and causes no others.
extends "names.eq"
export errors

attribute kind: kind on expression
attribute errors: int

aspect kinds
  number -> @.kind = (integer)
  truth -> @.kind = (boolean)
  variable -> @.kind = @.declared
  add -> @.kind = (integer)
  multiply -> @.kind = (integer)
  less -> @.kind = (boolean)
end

# Each expression is told what its place wants.
aspect expectations
  attribute wanted: kind on expression
  declare -> @.2.wanted = (unknown)
  assign -> @.2.wanted = @.declared
  print -> @.1.wanted = (unknown)
  branch -> @.1.wanted = (boolean)
  while -> @.1.wanted = (boolean)
  add -> @.1.wanted = (integer)   @.2.wanted = (integer)
  multiply -> @.1.wanted = (integer)   @.2.wanted = (integer)
  less -> @.1.wanted = (integer)   @.2.wanted = (integer)
end

aspect faults
  collect errors + 0
  number -> @.errors = (if (= @.wanted (boolean)) 1 0)
  truth -> @.errors = (if (= @.wanted (integer)) 1 0)
  variable ->
    @.errors = (if (or (= @.kind (unknown)) (and (<> @.wanted (unknown)) (<> @.wanted @.kind))) 1 0)
  add -> @.errors = (+ (if (= @.wanted (boolean)) 1 0) (+ @.1.errors @.2.errors))
  multiply -> @.errors = (+ (if (= @.wanted (boolean)) 1 0) (+ @.1.errors @.2.errors))
  less -> @.errors = (+ (if (= @.wanted (integer)) 1 0) (+ @.1.errors @.2.errors))
  assign -> @.errors = (+ (if (< @.slot 0) 1 0) @.2.errors)
end
