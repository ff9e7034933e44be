/* Tarjan's algorithm. */
#include "eqs/core/components.h"

#include "eqs/core/rewrite.h"

enum { UNSEEN = 1, PLACED = INT32_MAX };

typedef struct {
  bool closures;
  Map numbers; /* 0 for an attribute that is not ours. */
  int next_number;
  Attributes stack;
  Components found;
} Search;

/* Gives the lowest number on the stack that `attribute` reaches. */
static int visit(Search *search, Attribute *attribute) {
  int number = map_get_int(&search->numbers, attribute);
  if (number != UNSEEN)
    return number ? number : PLACED;
  number = search->next_number++;
  map_put_int(&search->numbers, attribute, number);
  int bottom = search->stack.count;
  VEC_PUSH(search->stack, attribute);
  int lowest = PLACED;
  Attributes read = expr_attributes(attribute->body, search->closures);
  VEC_EACH (i, read) {
    int reached = visit(search, read.at[i]);
    lowest = reached < lowest ? reached : lowest;
  }
  if (lowest < number)
    return lowest;
  Component component = {.recursive = lowest == number};
  for (int i = bottom; i < search->stack.count; i++) {
    VEC_PUSH(component.members, search->stack.at[i]);
    map_put_int(&search->numbers, search->stack.at[i], PLACED);
  }
  search->stack.count = bottom;
  VEC_PUSH(search->found, component);
  return PLACED;
}

Components components_of(Attributes attributes, bool closures) {
  Search search = {.closures = closures, .next_number = UNSEEN + 1};
  VEC_EACH (i, attributes)
    map_put_int(&search.numbers, attributes.at[i], UNSEEN);
  VEC_EACH (i, attributes)
    visit(&search, attributes.at[i]);
  return search.found;
}
