/* The order of declarations, by Tarjan's algorithm. */
#include "frontends/ml/from_eq/code.h"

enum { PLACED = INT32_MAX };

typedef struct {
  Things (*successors)(void *thing);
  Map numbers; /* From 1. */
  Things stack;
  Knits found;
} Search;

/* Gives the lowest number on the stack that `thing` reaches. */
static int visit(Search *search, void *thing) {
  if (map_has(&search->numbers, thing))
    return map_get_int(&search->numbers, thing);
  int number = search->numbers.entries.count + 1;
  map_put_int(&search->numbers, thing, number);
  int bottom = search->stack.count;
  VEC_PUSH(search->stack, thing);
  int lowest = PLACED;
  Things next = search->successors(thing);
  VEC_EACH (i, next) {
    int reached = visit(search, next.at[i]);
    lowest = reached < lowest ? reached : lowest;
  }
  if (lowest < number)
    return lowest;
  Knit knit = {.is_recursive = lowest == number};
  for (int i = bottom; i < search->stack.count; i++) {
    VEC_PUSH(knit.members, search->stack.at[i]);
    map_put_int(&search->numbers, search->stack.at[i], PLACED);
  }
  search->stack.count = bottom;
  VEC_PUSH(search->found, knit);
  return PLACED;
}

Knits order_of(Things roots, Things (*successors)(void *thing)) {
  Search search = {.successors = successors};
  VEC_EACH (i, roots)
    visit(&search, roots.at[i]);
  return search.found;
}
