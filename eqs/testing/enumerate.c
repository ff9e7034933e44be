#include "eqs/testing/enumerate.h"

enum { EXTRAS = 24 };
/* Counts stop here. No search gets that far, and two of them multiply without overflow. */
static const int64_t MANY = INT32_MAX;

/* For each extra cost, one more than the number of terms; 0 until that is known. */
typedef struct Tally {
  int64_t counts[EXTRAS];
} Tally;

static int64_t shape_count(Shape *shape, int extra);

/* The ways to fill the children from `first` on. */
static int64_t children_count(Option *option, int first, int extra) {
  if (extra < 0 || first == option->children.count)
    return extra == 0;
  if (!option->tallies)
    option->tallies = NEW_ARRAY(Tally, option->children.count);
  int64_t *known = &option->tallies[first].counts[extra], count = 0;
  for (int own = 0; !*known && own <= extra && count < MANY; own++) {
    int64_t rest = children_count(option, first + 1, extra - own);
    count += rest ? rest * shape_count(option->children.at[first], own) : 0;
  }
  if (!*known)
    *known = 1 + (count < MANY ? count : MANY);
  return *known - 1;
}

static int64_t option_count(const Shape *shape, Option *option, int extra) {
  bool has_terms = option->kind == OPTION_BUILD && option->least < SHAPE_EMPTY;
  return has_terms ? children_count(option, 0, extra + shape->least - option->least) : 0;
}

static Values literals_at(const Shape *shape, int extra) {
  int cost = shape->least + extra;
  return cost <= SHAPE_LITERAL_COSTS ? shape->literals[cost - 1] : (Values){0};
}

static int64_t shape_count(Shape *shape, int extra) {
  if (!shape->tally)
    shape->tally = NEW(Tally);
  if (!shape->tally->counts[extra]) {
    int64_t count = literals_at(shape, extra).count;
    VEC_EACH (i, shape->options)
      count += option_count(shape, &shape->options.at[i], extra);
    shape->tally->counts[extra] = 1 + (count < MANY ? count : MANY);
  }
  return shape->tally->counts[extra] - 1;
}

static Value shape_term(Store *store, Shape *shape, int extra, int64_t rank);

static Value option_term(Store *store, Option *option, int extra, int64_t rank) {
  Value *children = NEW_ARRAY(Value, option->children.count + 1);
  VEC_EACH (i, option->children)
    for (int own = 0; !children[i]; own++) {
      int64_t rest = children_count(option, i + 1, extra - own);
      int64_t count = rest ? rest * shape_count(option->children.at[i], own) : 0;
      if (rank >= count || !rest) {
        rank -= count;
        continue;
      }
      children[i] = shape_term(store, option->children.at[i], own, rank / rest);
      rank %= rest;
      extra -= own;
    }
  return value_build(store, option->constructor, children, option->children.count);
}

static Value shape_term(Store *store, Shape *shape, int extra, int64_t rank) {
  Values literals = literals_at(shape, extra);
  if (literals.at && rank < literals.count)
    return literals.at[rank];
  rank -= literals.count;
  Option *option = shape->options.at;
  for (; rank >= option_count(shape, option, extra); option++)
    rank -= option_count(shape, option, extra);
  return option_term(store, option, extra + shape->least - option->least, rank);
}

Value cursor_next(Store *store, Cursor *cursor) {
  for (; cursor->extra < EXTRAS; cursor->extra++, cursor->rank = 0)
    if (cursor->rank < shape_count(cursor->shape, cursor->extra))
      return shape_term(store, cursor->shape, cursor->extra, cursor->rank++);
  return NO_VALUE;
}

Value shape_cheapest(Store *store, Shape *shape) {
  return shape_term(store, shape, 0, 0);
}
