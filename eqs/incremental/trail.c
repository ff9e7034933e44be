#include "eqs/incremental/trail.h"

Trail *trail_new(const void *origin) {
  Trail *trail = NEW(Trail);
  trail->origin = origin;
  return trail;
}

Trail *trail_new_open(void) {
  Trail *trail = trail_new(NULL);
  trail->count = -1;
  return trail;
}

Trail *trail_grow(Trail *trail, const Variable *variable) {
  Trail *longer = NEW(Trail);
  *longer = (Trail){trail, variable, trail->origin, trail->count + 1, .next = trail->first};
  return trail->first = longer;
}

void trail_spell(Trail *trail) {
  trail->variables = NEW_ARRAY(const Variable *, trail->count);
  for (const Trail *start = trail; start->before; start = start->before)
    trail->variables[start->count - 1] = start->last;
}

Trail *trail_add(Trail *trail, const Variable *variable) {
  for (const Trail *start = trail; start->before; start = start->before)
    if (start->last->name == variable->name)
      return trail;
  for (Trail *longer = trail->first; longer; longer = longer->next)
    if (longer->last->name == variable->name)
      return longer;
  return trail_grow(trail, variable);
}

Trail *trail_merge(Trail *trail, Trail *more) {
  if (trail == more || !trail->count || trail_is_open(more))
    return more;
  for (int i = 0; i < more->count && !trail_is_open(trail); i++)
    trail = trail_add(trail, trail_at(more, i));
  return trail;
}
