#include "eqs/testing/draw.h"

#include <math.h>
#include <string.h>

/* Each case keeps to one spread, so that names meet in some cases and numbers vary in others. */
enum { SPREAD_FEW, SPREAD_SMALL, SPREAD_WRITTEN, SPREAD_WIDE, SPREAD_EDGES };
enum { RARE_WEIGHT = 1, PLAIN_WEIGHT = 12, GROWING_WEIGHT = 96, ROOM_TO_GROW = 3 };
enum { VARIANT_SIZE = 10, VARIANT_ATTEMPTS = 4 };

/* SplitMix64. */
int dice_roll(Dice *dice, int bound) {
  uint64_t bits = dice->state += UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
  return (int)(((bits ^ bits >> 31) >> 32) * (uint64_t)bound >> 32);
}

#define PICK(dice, array) ((array)[dice_roll(dice, COUNT_OF(array))])

static int64_t draw_integer(Dice *dice, int spread) {
  static const int64_t EDGES[] = {INT64_MAX / 2, INT64_MIN / 2, INT32_MAX, INT32_MIN, -1, 256};
  if (spread == SPREAD_EDGES)
    return PICK(dice, EDGES);
  if (spread == SPREAD_WIDE)
    return dice_roll(dice, 2) ? dice_roll(dice, 40) - 8 : dice_roll(dice, 1200) - 200;
  return spread == SPREAD_FEW ? dice_roll(dice, 3) : dice_roll(dice, 12) - 2;
}

static Literal draw_literal(Dice *dice, LiteralKind kind) {
  static const double EDGES[] = {-0.0, INFINITY, -INFINITY, NAN, 1e300, 1e-300, 0.1};
  static const char *const STRINGS[] = {"a", "b", "c", "d", "", "ab", "ba", "A", "0", "a b"};
  int spread = dice->spread > SPREAD_SMALL && dice_roll(dice, 2) ? SPREAD_SMALL : dice->spread;
  int written = dice->domain->literals[kind].count;
  if (spread == SPREAD_WRITTEN && written) {
    Literal literal = dice->domain->literals[kind].at[dice_roll(dice, written)];
    bool moves = kind == LITERAL_INT && dice_roll(dice, 2);
    return moves ? literal_int((uint64_t)(literal.integer + dice_roll(dice, 3) - 1)) : literal;
  }
  if (kind == LITERAL_STRING) {
    const char *text = spread == SPREAD_FEW ? STRINGS[dice_roll(dice, 3)] : PICK(dice, STRINGS);
    return (Literal){kind, .string = {text, strlen(text)}};
  }
  if (kind == LITERAL_INT)
    return literal_int((uint64_t)draw_integer(dice, spread));
  if (spread == SPREAD_EDGES)
    return (Literal){kind, .real = PICK(dice, EDGES)};
  double whole = (double)draw_integer(dice, spread);
  return (Literal){kind, .real = spread == SPREAD_WIDE ? whole / 10 : whole};
}

static bool has_children(const Shape *shape) {
  VEC_EACH (i, shape->options)
    if (shape->options.at[i].children.count)
      return true;
  return false;
}

static int growing_children(const Option *option) {
  int count = 0;
  VEC_EACH (i, option->children)
    count += has_children(option->children.at[i]);
  return count;
}

static int weight_of(const Option *option, int size) {
  if (option->least > size)
    return 0;
  if (option->is_rare)
    return RARE_WEIGHT;
  if (option->kind == OPTION_KIND)
    return 3 * PLAIN_WEIGHT;
  bool grows = size > ROOM_TO_GROW && growing_children(option);
  return grows ? GROWING_WEIGHT : PLAIN_WEIGHT;
}

static Value draw_term(Dice *dice, const Shape *shape, int size);

static Value draw_option(Dice *dice, const Option *option, int size) {
  Store *store = dice->domain->store;
  if (option->kind == OPTION_LITERAL)
    return value_of_literal(store, option->literal);
  if (option->kind != OPTION_BUILD)
    return value_of_literal(store, draw_literal(dice, option->literal.kind));
  int count = option->children.count, spare = size > option->least ? size - option->least : 0;
  int *weights = NEW_ARRAY(int, count + 1), total = 0;
  VEC_EACH (i, option->children)
    total += weights[i] = has_children(option->children.at[i]) ? 1 + dice_roll(dice, 8) : 0;
  Value *children = NEW_ARRAY(Value, count + 1);
  VEC_EACH (i, option->children) {
    const Shape *child = option->children.at[i];
    int share = total && weights[i] ? (spare * weights[i] + total / 2) / total : ROOM_TO_GROW;
    children[i] = draw_term(dice, child, child->least + share);
  }
  return value_build(store, option->constructor, children, count);
}

/* `size` is no less than the shape's least cost. */
static Value draw_term(Dice *dice, const Shape *shape, int size) {
  int total = 0;
  size = size < SHAPE_EMPTY ? size : SHAPE_EMPTY - 1;
  VEC_EACH (i, shape->options)
    total += weight_of(&shape->options.at[i], size);
  const Option *option = shape->options.at;
  for (int roll = dice_roll(dice, total); roll >= weight_of(option, size); option++)
    roll -= weight_of(option, size);
  return draw_option(dice, option, size);
}

static void choose_spread(Dice *dice) {
  static const int SPREADS[] = {SPREAD_FEW,     SPREAD_FEW,     SPREAD_FEW,   SPREAD_SMALL,
                                SPREAD_SMALL,   SPREAD_SMALL,   SPREAD_SMALL, SPREAD_WRITTEN,
                                SPREAD_WRITTEN, SPREAD_WRITTEN, SPREAD_WIDE,  SPREAD_WIDE,
                                SPREAD_EDGES};
  dice->spread = PICK(dice, SPREADS);
}

/* Every constructor of the input is as likely, so that each entry of a program gets its turn. */
Value draw_case(Dice *dice, int size) {
  const Shape *cases = dice->domain->cases;
  choose_spread(dice);
  for (;;) {
    const Option *option = &cases->options.at[dice_roll(dice, cases->options.count)];
    if (option->least < SHAPE_EMPTY)
      return draw_option(dice, option, option->least + size);
  }
}

/* A new term for the spot, with the old one somewhere inside it if there is room for that. */
static Value draw_around(Dice *dice, Spot spot) {
  Store *store = dice->domain->store;
  Value fresh = draw_term(dice, spot.shape, spot.shape->least + dice_roll(dice, VARIANT_SIZE));
  Spots parts = spots_of(store, spot.shape, fresh);
  for (int i = 0; i < VARIANT_ATTEMPTS && parts.count > 1; i++) {
    int index = 1 + dice_roll(dice, parts.count - 1);
    if (shape_fits(store, parts.at[index].shape, spot.value))
      return spots_replace(store, parts, index, spot.value);
  }
  return fresh;
}

Value draw_variant(Dice *dice, Value test) {
  Store *store = dice->domain->store;
  choose_spread(dice);
  Spots spots = spots_of(store, dice->domain->cases, test);
  int index = 1 + dice_roll(dice, spots.count - 1);
  Spot spot = spots.at[index];
  for (int i = dice_roll(dice, 4) ? VARIANT_ATTEMPTS : 0; i < VARIANT_ATTEMPTS; i++) {
    Value copy = spots.at[dice_roll(dice, spots.count)].value;
    if (copy != spot.value && copy != test && copy != dice->domain->absent &&
        shape_fits(store, spot.shape, copy))
      return spots_replace(store, spots, index, copy);
  }
  return spots_replace(store, spots, index, draw_around(dice, spot));
}
