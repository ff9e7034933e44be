/* Which inherited attributes of its own tree an equation comes to need by reading a variable. */
#ifndef EQS_INCREMENTAL_NEEDS_H
#define EQS_INCREMENTAL_NEEDS_H

#include "eqs/incremental/memo.h"

/* An inherited attribute of a local does, once that holds a reference. */
static inline bool may_become_alias(const Memory *memory, const Memo *memo) {
  return memo->is_inherited && memory->demand.routes && !node_is_address(&memo->node) &&
         memo->node.owner->step->step == STEP_LOCAL;
}

/* Adds to `needs` those of `self` on which `read`, a current node at or below it, depends.
 *
 * The way up from `read` restates them at each step: a need for `h` of a tree becomes the needs of
 * the equation that defines that `h`, after those of the tree itself. */
static inline Trail *needs_add(Trail *needs, const Memo *self, const Memo *read,
                               const Memory *memory) {
  Trail *none = memory->no_needs, *below = none;
  for (const Memo *level = read; level != self;) {
    bool is_own = level->is_inherited && memo_owner(level) == self;
    if (level->is_alias || (!is_own && may_become_alias(memory, level)))
      return memory->any_needs;
    Trail *above = memo_is_child(level) ? none
                   : is_own             ? trail_add(none, level->node.step)
                                        : level->needs;
    for (int i = 0; i < below->count; i++)
      above = trail_merge(above, memo_of(node_follow(&level->node, trail_at(below, i)))->needs);
    if (trail_is_open(above))
      return above;
    below = above;
    level = is_own ? self : memo_definer(level);
  }
  return below->count ? trail_merge(needs, below) : needs;
}

#endif
