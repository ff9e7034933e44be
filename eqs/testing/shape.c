#include "eqs/testing/shape.h"

#include "eqs/base/knits.h"
#include "eqs/core/print.h"

#include <string.h>

enum { RARE_COST = 2, MOST_SIGNATURES = 1000000 };

static const char *signature(const Shape *shape, const Map *groups) {
  Buf text = {0};
  buf_format(&text, "%p %d", shape->family, map_get_int(groups, shape));
  VEC_EACH (i, shape->options) {
    const Option *option = &shape->options.at[i];
    buf_format(&text, "|%d %d %d %s", option->kind, option->is_rare, option->literal.kind,
               option->constructor ? option->constructor : "");
    if (option->kind == OPTION_LITERAL)
      print_literal(&text, option->literal);
    VEC_EACH (j, option->children)
      buf_format(&text, " %d", map_get_int(groups, option->children.at[j]));
  }
  return buf_text(&text);
}

/* Splits the shapes into groups until nothing tells two of a group apart. A group's number is the
 * index of its first shape. A long chain takes a round for each link, and then nothing is merged.
 */
static Map merge(ShapeList shapes) {
  Map groups = {0}, merged = {0};
  int before = -1, count = 0;
  for (int spent = 0; count > before && spent < MOST_SIGNATURES; spent += shapes.count) {
    Map firsts = {.keys = &MAP_STRING_KEYS}, finer = {0};
    VEC_EACH (i, shapes) {
      const char *key = signature(shapes.at[i], &groups);
      if (!map_has(&firsts, key))
        map_put_int(&firsts, key, i);
      map_put_int(&finer, shapes.at[i], map_get_int(&firsts, key));
    }
    before = count;
    count = firsts.entries.count;
    groups = finer;
  }
  VEC_EACH (i, shapes)
    map_put(&merged, shapes.at[i],
            shapes.at[count > before ? i : map_get_int(&groups, shapes.at[i])]);
  return merged;
}

/* Lowers the costs to what those of the children allow. True if the shape's own fell. */
static bool lower_costs(Shape *shape, bool counts_rare) {
  int before = shape->least;
  VEC_EACH (i, shape->options) {
    Option *option = &shape->options.at[i];
    option->least = 1 + (option->is_rare ? RARE_COST : 0);
    for (int j = 0; j < option->children.count && option->least < SHAPE_EMPTY; j++)
      option->least += option->children.at[j]->least;
    if (option->least < shape->least && (counts_rare || !option->is_rare))
      shape->least = option->least;
  }
  return shape->least < before;
}

static void find_costs(Things shapes, bool counts_rare) {
  for (bool has_fallen = true; has_fallen;) {
    has_fallen = false;
    VEC_EACH (i, shapes)
      has_fallen |= lower_costs(shapes.at[i], counts_rare);
  }
}

static Things children_of(void *merged, void *thing) {
  Shape *shape = thing;
  Things all = {0};
  VEC_EACH (i, shape->options) {
    ShapeList children = shape->options.at[i].children;
    VEC_EACH (j, children) {
      children.at[j] = map_get(merged, children.at[j]);
      VEC_PUSH(all, children.at[j]);
    }
  }
  return all;
}

static void open_exit(Shape *shape, Name filler) {
  bool has_rare = false;
  VEC_EACH (i, shape->options) {
    Option *option = &shape->options.at[i];
    has_rare |= option->is_rare && option->least < SHAPE_EMPTY;
    option->is_rare &= option->least >= SHAPE_EMPTY;
  }
  if (!has_rare)
    VEC_PUSH(shape->options, ((Option){.kind = OPTION_BUILD, filler}));
}

Map shapes_finish(Store *store, ShapeList shapes, Name filler) {
  Map merged = merge(shapes);
  Things kept = {0};
  VEC_EACH (i, shapes) {
    shapes.at[i]->least = SHAPE_EMPTY;
    if (map_get(&merged, shapes.at[i]) == shapes.at[i])
      VEC_PUSH(kept, shapes.at[i]);
  }
  Knits knits = knits_of(kept, children_of, &merged);
  VEC_EACH (i, knits) {
    Things members = knits.at[i].members;
    find_costs(members, false);
    VEC_EACH (j, members) {
      Shape *shape = members.at[j];
      if (shape->least == SHAPE_EMPTY && !shape->family && knits.at[i].is_recursive) {
        open_exit(shape, filler);
        find_costs(members, false);
      }
    }
    find_costs(members, true);
  }
  VEC_EACH (i, kept)
    shape_settle(store, kept.at[i]);
  return merged;
}

static void add_literal(Store *store, Shape *shape, Map *listed, int cost, Literal literal) {
  if (map_add(listed, term_literal(store->program->table, literal)))
    VEC_PUSH(shape->literals[cost - 1], value_of_literal(store, literal));
}

/* Two of each cost. */
static Literal usual_literal(LiteralKind kind, int index) {
  static const int INTEGERS[] = {0, 1, 2, -1, 3, 10};
  static const double FLOATS[] = {0, 1, 2, -1, 0.5, 10};
  static const char *const STRINGS[] = {"a", "b", "c", "", "d", "ab"};
  if (kind == LITERAL_FLOAT)
    return (Literal){kind, .real = FLOATS[index]};
  if (kind == LITERAL_STRING)
    return (Literal){kind, .string = {STRINGS[index], strlen(STRINGS[index])}};
  return literal_int((uint64_t)INTEGERS[index]);
}

static void add_literals(Store *store, Shape *shape, Map *listed, int cost) {
  bool has_integers = false;
  VEC_EACH (i, shape->options) {
    const Option *option = &shape->options.at[i];
    if (option->kind != OPTION_KIND && option->kind != OPTION_ANY)
      continue;
    has_integers |= option->literal.kind == LITERAL_INT;
    add_literal(store, shape, listed, cost, usual_literal(option->literal.kind, 2 * cost - 2));
    add_literal(store, shape, listed, cost, usual_literal(option->literal.kind, 2 * cost - 1));
  }
  VEC_EACH (i, shape->options) {
    Literal literal = shape->options.at[i].literal;
    if (shape->options.at[i].kind != OPTION_LITERAL)
      continue;
    if (cost == 1)
      add_literal(store, shape, listed, cost, literal);
    for (int by = -1; by <= 1 && cost == 2 && has_integers && literal.kind == LITERAL_INT; by += 2)
      add_literal(store, shape, listed, cost, literal_int((uint64_t)(literal.integer + by)));
  }
}

void shape_settle(Store *store, Shape *shape) {
  if (!shape->least)
    shape->least = SHAPE_EMPTY;
  lower_costs(shape, true);
  Map listed = {0};
  for (int cost = 1; cost <= SHAPE_LITERAL_COSTS; cost++)
    add_literals(store, shape, &listed, cost);
}

Shape *shape_of_option(Store *store, Option option) {
  Shape *shape = NEW(Shape);
  VEC_PUSH(shape->options, option);
  shape_settle(store, shape);
  return shape;
}

bool option_heads(const Store *store, const Option *option, Value value) {
  switch (option->kind) {
  case OPTION_BUILD:
    return value_constructor(store, value) == option->constructor &&
           value_cell(value)->arity == option->children.count;
  case OPTION_LITERAL:
    return value_is_literal(value) && literal_same(value_literal(value), option->literal);
  case OPTION_KIND:
    return value_is_literal(value) && value_literal(value).kind == option->literal.kind;
  case OPTION_ANY: break;
  }
  return true;
}

/* One question whether a value fits. */
typedef struct {
  const Store *store;
  bool is_lenient; /* A shape without a family admits anything. */
  Map answers;     /* Where several options have a cell's head: Cell -> Map from Shape to bool. */
} Fitting;

static bool fits(Fitting *fitting, const Shape *shape, Value value);

/* The first option after `last`, which may be NULL, that heads the value; NULL if there is none. */
static const Option *next_head(const Store *store, const Shape *shape, Value value,
                               const Option *last) {
  for (int i = last ? (int)(last - shape->options.at) + 1 : 0; i < shape->options.count; i++)
    if (option_heads(store, &shape->options.at[i], value))
      return &shape->options.at[i];
  return NULL;
}

/* The first `count` of them. */
static bool children_fit(Fitting *fitting, const Option *option, int count, Value value) {
  for (int i = 0; i < count; i++)
    if (!fits(fitting, option->children.at[i], value_child(value, i + 1)))
      return false;
  return true;
}

/* The answer is remembered, or trying each option at each level would take exponential time. */
static bool some_option_fits(Fitting *fitting, const Shape *shape, const Option *option,
                             Value value) {
  Map *answers = MAP_MAKE(&fitting->answers, value_cell(value), Map);
  if (!map_has(answers, shape)) {
    while (option && !children_fit(fitting, option, option->children.count, value))
      option = next_head(fitting->store, shape, value, option);
    map_put_int(answers, shape, option != NULL);
  }
  return map_get_int(answers, shape);
}

/* The last child is a loop, since a written input may be a long list. */
static bool fits(Fitting *fitting, const Shape *shape, Value value) {
  while (shape->family || !fitting->is_lenient) {
    const Option *option = next_head(fitting->store, shape, value, NULL);
    if (!option || !option->children.count)
      return option != NULL;
    if (next_head(fitting->store, shape, value, option))
      return some_option_fits(fitting, shape, option, value);
    if (!children_fit(fitting, option, option->children.count - 1, value))
      return false;
    shape = VEC_LAST(option->children);
    value = value_child(value, option->children.count);
  }
  return true;
}

bool shape_fits(const Store *store, const Shape *shape, Value value) {
  return fits(&(Fitting){.store = store}, shape, value);
}

bool shape_admits(const Store *store, const Shape *shape, Value value) {
  return fits(&(Fitting){store, .is_lenient = true}, shape, value);
}

/* Only where several options have the value's head do the children decide. */
const Option *shape_option(const Store *store, const Shape *shape, Value value) {
  Fitting fitting = {.store = store};
  const Option *found = next_head(store, shape, value, NULL);
  while (found) {
    const Option *rival = next_head(store, shape, value, found);
    if (!rival || children_fit(&fitting, found, found->children.count, value))
      break;
    found = rival;
  }
  return found;
}

static void add_spots(const Store *store, Spots *spots, Spot spot) {
  int index = spots->count;
  VEC_PUSH(*spots, spot);
  const Option *option = shape_option(store, spot.shape, spot.value);
  for (int i = 0; option && i < option->children.count; i++)
    add_spots(store, spots,
              (Spot){.value = value_child(spot.value, i + 1), option->children.at[i], index, i});
  spots->at[index].size = spots->count - index;
}

Spots spots_of(const Store *store, Shape *shape, Value value) {
  Spots spots = {0};
  add_spots(store, &spots, (Spot){.value = value, shape, -1});
  return spots;
}

Value spots_replace(Store *store, Spots spots, int index, Value value) {
  for (Spot spot = spots.at[index]; spot.parent >= 0; spot = spots.at[spot.parent]) {
    const Cell *old = value_cell(spots.at[spot.parent].value);
    Cell *cell = mem_or_give_up(store_cell(store, old->constructor, old->arity));
    memcpy(cell->children, old->children, (size_t)old->arity * sizeof(Value));
    cell->children[spot.child] = value;
    value = (Value)cell;
  }
  return value;
}
