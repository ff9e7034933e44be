# The scope rules of labels in a language like Pascal, after Harm and Lämmel, "Two-dimensional
# approximation coverage". A block declares exactly the labels that its statements define, each once.
# A goto may leave a block or a conditional, and may not enter one.
export jumps

type program = (program block)
type block = (block declarations statements)
type declarations = (none) | (label string declarations)
type statements = (last statement) | (then statement statements)
type statement = (skip) | (goto string) | (at string statement) | (if_true statement) | (inner block)
input program

# `targets` are the labels that a goto can reach. A statement `defines` some, and `offers` those of
# them that are not inside a conditional.
program ->
  @.jumps = @.1.jumps
  @.1.targets = (nil)
block ->
  require (and @.Defined.within @.Declared.within)
  @.Defined = @.2.defines     @.Defined.other = @.1.declares
  @.Declared = @.1.declares   @.Declared.other = @.2.defines
  @.2.targets = @.Outer.joined
  @.Outer = @.Around.without  @.Outer.other = @.2.offers
  @.Around = @.targets        @.Around.other = @.1.declares
  @.jumps = @.2.jumps

none -> @.declares = (nil)
label ->
  require (not @.Rest.has)
  @.Rest = @.2.declares  @.Rest.key = @.1
  @.declares = (cons @.1 @.2.declares)

last ->
  @.1.targets = @.targets
  @.defines = @.1.defines
  @.offers = @.1.offers
  @.jumps = @.1.jumps
then ->
  require (= @.Defined.without @.1.defines)
  @.1.targets = @.targets
  @.2.targets = @.targets
  @.defines = @.Defined.joined  @.Defined = @.1.defines  @.Defined.other = @.2.defines
  @.offers = @.Offered.joined   @.Offered = @.1.offers   @.Offered.other = @.2.offers
  @.jumps = (+ @.1.jumps @.2.jumps)

skip ->
  @.defines = (nil)
  @.offers = (nil)
  @.jumps = 0
goto ->
  require @.Targets.has
  @.Targets = @.targets  @.Targets.key = @.1
  @.defines = (nil)
  @.offers = (nil)
  @.jumps = 1
at ->
  require (not @.Defined.has)
  @.Defined = @.2.defines  @.Defined.key = @.1
  @.2.targets = @.targets
  @.defines = (cons @.1 @.2.defines)
  @.offers = (cons @.1 @.2.offers)
  @.jumps = @.2.jumps
if_true ->
  @.1.targets = @.Outer.joined
  @.Outer = @.targets  @.Outer.other = @.1.offers
  @.defines = @.1.defines
  @.offers = (nil)
  @.jumps = @.1.jumps
inner ->
  @.1.targets = @.targets
  @.defines = (nil)
  @.offers = (nil)
  @.jumps = @.1.jumps

# Sets of labels, as lists.
nil ->
  @.has = (false)
  @.within = (true)
  @.joined = @.other
  @.without = (nil)
cons ->
  @.has = (or (= @.1 @.key) @.2.has)
  @.2.key = @.key
  @.within = (and @.Other.has @.2.within)
  @.joined = (cons @.1 @.2.joined)
  @.without = (if @.Other.has @.2.without (cons @.1 @.2.without))
  @.Other = @.other  @.Other.key = @.1
  @.2.other = @.other

# label a; begin a : goto a end.
# run: --input '(program (block (label "a" (none)) (last (at "a" (goto "a")))))' --attr jumps
# out: jumps = 1
