/* Tarjan's algorithm. */
#include "eqs/base/knits.h"

#include "eqs/base/map.h"

enum { PLACED = INT32_MAX };

typedef struct {
  Successors *successors;
  void *context;
  Map numbers; /* From 1. */
  Things stack;
  Knits found;
} Search;

/* Gives the lowest number on the stack that `thing` reaches. */
static int visit(Search *search, void *thing) {
  int number = map_get_int(&search->numbers, thing);
  if (number)
    return number;
  number = search->numbers.entries.count + 1;
  map_put_int(&search->numbers, thing, number);
  int bottom = search->stack.count;
  VEC_PUSH(search->stack, thing);
  int lowest = PLACED;
  Things next = search->successors(search->context, thing);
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

Knits knits_of(Things roots, Successors *successors, void *context) {
  Search search = {.successors = successors, .context = context};
  VEC_EACH (i, roots)
    visit(&search, roots.at[i]);
  return search.found;
}
