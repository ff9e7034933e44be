/* Sequences of variables, interned so that a node remembers what it read in one word. */
#ifndef EQS_INCREMENTAL_TRAIL_H
#define EQS_INCREMENTAL_TRAIL_H

#include "eqs/core/term.h"

typedef struct Trail {
  struct Trail *before; /* NULL in the empty one. */
  const Variable *last;
  const void *origin; /* That of the empty trail from which it grew. */
  int count;
  const Variable **variables; /* All of them, once they have been asked for. */
  struct Trail *first, *next; /* Those that are one longer, and its next sibling. */
} Trail;

Trail *trail_new(const void *origin);
Trail *trail_grow(Trail *trail, const Variable *variable);
void trail_spell(Trail *trail);

/* An open trail stands for any variables at all. It can only be merged, and then gives itself. */
Trail *trail_new_open(void);
static inline bool trail_is_open(const Trail *trail) {
  return trail->count < 0;
}

static inline Trail *trail_append(Trail *trail, const Variable *variable) {
  for (Trail *longer = trail->first; longer; longer = longer->next)
    if (longer->last == variable)
      return longer;
  return trail_grow(trail, variable);
}

static inline const Variable *trail_at(Trail *trail, int index) {
  if (!trail->variables)
    trail_spell(trail);
  return trail->variables[index];
}

/* As ordered sets of names: these append only a variable whose last step is new. */
Trail *trail_add(Trail *trail, const Variable *variable);
Trail *trail_merge(Trail *trail, Trail *more);

#endif
