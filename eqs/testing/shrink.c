/* Greedy: the first change that keeps the property is taken. A subterm may become one of the first
 * terms of its shape, one of its own subterms, or a plainer literal. */
#include "eqs/testing/shrink.h"

#include "eqs/incremental/same.h"
#include "eqs/testing/enumerate.h"

#include <math.h>
#include <stdlib.h>

enum { FIRST_TERMS = 24, HIGHEST_ODDNESS = 4096 };

static double oddness_of(Literal literal) {
  if (literal.kind == LITERAL_STRING)
    return !literal.string.length
               ? 3
               : 4.0 * (double)(literal.string.length - 1) + abs(literal.string.bytes[0] - 'a');
  double number = literal.kind == LITERAL_INT ? (double)literal.integer : literal.real;
  if (!isfinite(number))
    return HIGHEST_ODDNESS;
  return log2(1 + 2 * fmin(fabs(number), 1e300) + (signbit(number) ? 3 : 0)) +
         (number == floor(number) ? 0 : 4);
}

Measure measure_of(Value value) {
  if (!value_is_tree(value))
    return (Measure){1, oddness_of(value_literal(value))};
  Measure whole = {1, 0};
  for (int i = 1; i <= value_cell(value)->arity; i++) {
    Measure part = measure_of(value_child(value, i));
    whole = (Measure){whole.nodes + part.nodes, whole.oddness + part.oddness};
  }
  return whole;
}

/* The margin is for sums that differ only by their rounding. */
bool measure_less(Measure a, Measure b) {
  return a.nodes != b.nodes ? a.nodes < b.nodes : a.oddness < b.oddness - 1e-9;
}

typedef struct {
  const Domain *domain;
  Store *store;
  Property property;
  Spots spots;
  Measure measure;
} Shrinker;

static void adopt(Shrinker *shrinker, Value test) {
  shrinker->spots = spots_of(shrinker->store, shrinker->domain->cases, test);
  shrinker->measure = measure_of(test);
}

static bool try_case(Shrinker *shrinker, Value test) {
  Property property = shrinker->property;
  if (property.is_spent(property.context) || !measure_less(measure_of(test), shrinker->measure) ||
      !shape_fits(shrinker->store, shrinker->domain->cases, test) ||
      !property.holds(property.context, test))
    return false;
  adopt(shrinker, test);
  return true;
}

static bool try_at(Shrinker *shrinker, int index, Value value) {
  return shape_fits(shrinker->store, shrinker->spots.at[index].shape, value) &&
         try_case(shrinker, spots_replace(shrinker->store, shrinker->spots, index, value));
}

static Value renamed(Store *store, Value value, Value old, Value new) {
  if (!value_is_tree(value))
    return same_head(value, old) ? new : value;
  Values children = {0};
  for (int i = 1; i <= value_cell(value)->arity; i++)
    VEC_PUSH(children, renamed(store, value_child(value, i), old, new));
  return value_build(store, value_constructor(store, value), children.at, children.count);
}

/* A name must often change everywhere at once. */
static bool try_term(Shrinker *shrinker, int index, Value value) {
  Value old = shrinker->spots.at[index].value, test = shrinker->spots.at[0].value;
  return try_at(shrinker, index, value) ||
         (!value_is_tree(old) && try_case(shrinker, renamed(shrinker->store, test, old, value)));
}

static bool try_integers(Shrinker *shrinker, int index, int64_t integer) {
  for (int64_t by = integer / 2; by; by /= 2)
    if (try_term(shrinker, index, value_of_int((uint64_t)(integer - by))))
      return true;
  return false;
}

/* Another constructor at the root may need other inherited attributes. */
static bool try_as_input(Shrinker *shrinker, Value input) {
  const Domain *domain = shrinker->domain;
  Value test = shrinker->spots.at[0].value;
  VEC_EACH (i, domain->cases->options) {
    const Option *option = &domain->cases->options.at[i];
    if (option->least >= SHAPE_EMPTY || !shape_fits(domain->store, option->children.at[0], input))
      continue;
    Values parts = {0};
    VEC_EACH (j, option->children) {
      Shape *shape = option->children.at[j];
      Value part = j ? value_child(test, j + 1) : input;
      bool stays = shape_fits(domain->store, shape, part) && part != domain->absent;
      VEC_PUSH(parts, stays ? part : shape_cheapest(domain->store, shape));
    }
    return try_case(shrinker,
                    value_build(domain->store, option->constructor, parts.at, parts.count));
  }
  return false;
}

static bool shrink_at(Shrinker *shrinker, int index) {
  Spot spot = shrinker->spots.at[index];
  Cursor cursor = {.shape = spot.shape};
  for (int i = 0; i < FIRST_TERMS; i++) {
    Value first = cursor_next(shrinker->store, &cursor);
    if (first && try_term(shrinker, index, first))
      return true;
  }
  for (int inner = index + spot.size - 1; inner > index; inner--) {
    Value part = shrinker->spots.at[inner].value;
    if (index == 1 ? try_as_input(shrinker, part) : try_at(shrinker, index, part))
      return true;
  }
  return value_is_int(spot.value) && try_integers(shrinker, index, value_int(spot.value));
}

Value shrink_case(const Domain *domain, Value test, Property property) {
  Shrinker shrinker = {.domain = domain, domain->store, property};
  adopt(&shrinker, test);
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    for (int index = 1; index < shrinker.spots.count && !property.is_spent(property.context);)
      if (shrink_at(&shrinker, index))
        has_shrunk = true;
      else
        index++;
  }
  return shrinker.spots.at[0].value;
}
