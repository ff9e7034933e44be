# Name analysis. Each variable gets the slot and the type of the nearest declaration of its name.
extends "syntax.eq"

type table = (bind string int kind table) | (empty)
type kind = (integer) | (boolean) | (unknown)
attribute env: table
attribute free slot find_slot: int
attribute key: string
attribute declared find_kind: kind

aspect scopes
  copy env
  copy free
  program -> @.1.env = (empty)   @.1.free = 0
  declare -> @.3.env = (bind @.1 @.free @.2.kind @.env)   @.3.free = (+ @.free 1)
end

# Searches a table for `key`, and gives the field `found` of its entry, or else `absent`.
aspect search result found absent
  copy key on table
  bind -> @.result = (if (= @.1 @.key) @.found @.4.result)
  empty -> @.result = @.absent
end

use search find_slot own_slot no_slot
use search find_kind own_kind no_kind
bind -> @.own_slot = @.2   @.own_kind = @.3
empty -> @.no_slot = -1   @.no_kind = (unknown)

aspect uses
  variable ->
    @.Table = @.env   @.Table.key = @.1
    @.slot = @.Table.find_slot   @.declared = @.Table.find_kind
  assign ->
    @.Table = @.env   @.Table.key = @.1
    @.slot = @.Table.find_slot   @.declared = @.Table.find_kind
end
