/* Whole-tree passes, by the simple multi-pass method: each attribute is computed in one pass, on
 * every node, and a pass takes the children of a node from left to right or from right to left.
 *
 * An attribute stands in no earlier pass than those that it reads. An inherited attribute of a
 * child that reads a result of a child shares its pass only if the pass has left that child. A
 * local is a tree of its own, which goes through the passes when it is read, so only the second
 * rule applies to its inherited attributes, and only to its own results. */
#ifndef EQS_SCHEDULE_VISITS_PASSES_H
#define EQS_SCHEDULE_VISITS_PASSES_H

#include "eqs/schedule/depends.h"

typedef enum { LEFT_TO_RIGHT, RIGHT_TO_LEFT, EITHER_DIRECTION } Direction;

typedef struct {
  Direction direction;
  Bits attributes;
} TreePass;

typedef struct {
  const Depends *depends;
  VEC(TreePass) passes;
  Bits stored;    /* The attributes that a later pass reads. The others need no room in the tree. */
  bool is_fewest; /* False if the search had to be narrowed. */
} TreePasses;

/* For a strongly non-circular program. NULL after reporting the cycle that rules passes out. */
const TreePasses *passes_find(const Depends *depends, NameList asked, Diagnostics *diagnostics);
/* Such as "left to right". */
const char *direction_name(Direction direction);

#endif
