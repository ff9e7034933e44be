/* Which inherited attributes of its own tree an equation comes to need by reading a variable. */
#ifndef EQS_INCREMENTAL_NEEDS_H
#define EQS_INCREMENTAL_NEEDS_H

#include "eqs/incremental/memo.h"

/* Adds to `needs` those of `self` on which `read`, a current node at or below it, depends.
 *
 * The way up from `read` restates them at each step: a need for `h` of a tree becomes the needs of
 * the equation that defines that `h`, after those of the tree itself. */
static inline Trail *needs_add(Trail *needs, const Memo *self, const Memo *read, Trail *none) {
  Trail *below = none;
  for (const Memo *level = read; level != self;) {
    bool is_own = level->is_inherited && memo_owner(level) == self;
    Trail *above = memo_is_child(level) ? none
                   : is_own             ? trail_add(none, level->node.step)
                                        : level->needs;
    for (int i = 0; i < below->count; i++)
      above = trail_merge(above, memo_of(node_follow(&level->node, trail_at(below, i)))->needs);
    below = above;
    level = is_own ? self : memo_definer(level);
  }
  return below->count ? trail_merge(needs, below) : needs;
}

#endif
