/* From OCaml's patterns to shapes, and whether some shapes cover every value. */
#include "frontends/ml/lower/shape.h"

const Shape *shape_any(void) {
  static const Shape any = {.kind = SHAPE_ANY};
  return &any;
}

static Shape *shape_new(ShapeKind kind, const Constructor *constructor, Shapes children) {
  Shape *shape = NEW(Shape);
  *shape = (Shape){kind, .constructor = constructor, .children = children};
  if (kind == SHAPE_CONSTRUCTOR && (!constructor || constructor->arity != children.count))
    shape->kind = SHAPE_UNKNOWN;
  shape->is_unknown = shape->kind == SHAPE_UNKNOWN;
  VEC_EACH (i, children) {
    shape->is_unknown |= children.at[i]->is_unknown;
    shape->is_mutable |= children.at[i]->is_mutable;
  }
  return shape;
}

static Shape *unknown(void) {
  return shape_new(SHAPE_UNKNOWN, NULL, (Shapes){0});
}

static Shapes wildcards(int count) {
  Shapes shapes = {0};
  while (shapes.count < count)
    VEC_PUSH(shapes, shape_any());
  return shapes;
}

static Shapes shapes_of(Lowerer *lowerer, MlPatterns patterns) {
  Shapes shapes = {0};
  VEC_EACH (i, patterns)
    VEC_PUSH(shapes, shape_of(lowerer, patterns.at[i]));
  return shapes;
}

static Shapes pair(const Shape *first, const Shape *second) {
  Shapes shapes = {0};
  VEC_PUSH(shapes, first);
  if (second)
    VEC_PUSH(shapes, second);
  return shapes;
}

static const Shape *record_shape(Lowerer *lowerer, const MlPattern *pattern) {
  const MlFieldInfo *field = NULL;
  Shapes children = {0};
  bool is_mutable = false;
  VEC_EACH (i, pattern->record.fields) {
    field = data_field(lowerer, pattern->record.fields.at[i].name);
    if (!field || (i && field->siblings->count != children.count))
      return unknown();
    children = i ? children : wildcards(field->siblings->count);
    children.at[field->index] = shape_of(lowerer, pattern->record.fields.at[i].pattern);
    is_mutable |= field->is_mutable;
  }
  Shape *shape = shape_new(SHAPE_CONSTRUCTOR, data_record(lowerer, field), children);
  shape->is_mutable |= is_mutable;
  return shape;
}

static const Shape *variant_shape(Lowerer *lowerer, const MlPattern *pattern) {
  const Constructor *constructor =
      data_variant(lowerer, ml_use_of_pattern(lowerer->resolution, pattern));
  if (constructor == lowerer->program->unit)
    return shape_any();
  if (!constructor || !constructor->siblings || pattern->constructor.types.count)
    return unknown();
  const MlPattern *argument = pattern->constructor.argument;
  if (!argument || argument->kind == ML_PATTERN_ANY)
    return shape_new(SHAPE_CONSTRUCTOR, constructor, wildcards(constructor->arity));
  const MlData *data = constructor->origin;
  bool is_record = data && data->fields.count;
  if (is_record && argument->kind == ML_PATTERN_VARIABLE) {
    Shape *shape = shape_new(SHAPE_CONSTRUCTOR, constructor, wildcards(constructor->arity));
    shape->inline_record = ml_value_of_pattern(lowerer->resolution, argument);
    return shape;
  }
  const Shape *inner = shape_of(lowerer, argument);
  if (!is_record && constructor->arity == 1)
    return shape_new(SHAPE_CONSTRUCTOR, constructor, pair(inner, NULL));
  bool is_plain = inner->kind == SHAPE_CONSTRUCTOR && !inner->binds.count;
  return is_plain ? shape_new(SHAPE_CONSTRUCTOR, constructor, inner->children) : unknown();
}

static const Shape *list_shape(Lowerer *lowerer, const MlPattern *pattern) {
  const MlUse *use = ml_use_of_pattern(lowerer->resolution, pattern);
  const Shape *shape = shape_new(SHAPE_CONSTRUCTOR, data_variant(lowerer, use->nil), (Shapes){0});
  for (int i = pattern->items.count - 1; i >= 0; i--)
    shape = shape_new(SHAPE_CONSTRUCTOR, data_variant(lowerer, use),
                      pair(shape_of(lowerer, pattern->items.at[i]), shape));
  return shape;
}

static const Shape *test_shape(const MlConstant *low, const MlConstant *high) {
  Shape *shape = shape_new(SHAPE_TEST, NULL, (Shapes){0});
  bool reversed = low->integer > high->integer;
  shape->low = reversed ? high : low;
  shape->high = reversed ? low : high;
  return shape;
}

static const Shape *binding(Lowerer *lowerer, const MlPattern *pattern, const Shape *inner) {
  Shape *shape = NEW(Shape);
  *shape = *inner;
  shape->binds = (MlValues){0};
  VEC_APPEND(shape->binds, inner->binds);
  VEC_PUSH(shape->binds, ml_value_of_pattern(lowerer->resolution, pattern));
  return shape;
}

/* Whether the child has the type of the whole, as the `[]` of `x :: []` has. */
static bool is_recursive_child(const Shape *shape, int index) {
  const MlData *data = shape->constructor ? shape->constructor->origin : NULL;
  if (!data || !data->variant)
    return false;
  const MlType *type = data->fields.count ? data->fields.at[index]->decl->type
                       : index < data->variant->decl->arguments.count
                           ? data->variant->decl->arguments.at[index]
                           : NULL;
  return type && type->kind == ML_TYPE_CONSTRUCTOR &&
         type->constructor.name->name == data->variant->type->name;
}

/* `with_constants` is false where the cell around it gives a constant constructor its type. */
static bool leaves_type_open(const Shape *shape, bool with_constants) {
  bool open = shape->kind == SHAPE_CONSTRUCTOR && typing_leaves_parameter(shape->constructor) &&
              (with_constants || shape->children.count || !shape->constructor->siblings);
  VEC_EACH (i, shape->children)
    open |=
        leaves_type_open(shape->children.at[i],
                         shape->kind == SHAPE_OR ? with_constants : !is_recursive_child(shape, i));
  return open;
}

/* In `Error _ as e`, the type of `e` is not that of the subject, so `e` stands for the same cell
 * built again. Raising makes it an alias once more. */
static const Shape *aliased(Lowerer *lowerer, const MlPattern *pattern, const Shape *inner) {
  if (inner->is_unknown || lowerer->for_values || !leaves_type_open(inner, true))
    return binding(lowerer, pattern, inner);
  if (inner->kind == SHAPE_OR)
    return inner->binds.count ? unknown()
                              : shape_new(SHAPE_OR, NULL,
                                          pair(aliased(lowerer, pattern, inner->children.at[0]),
                                               aliased(lowerer, pattern, inner->children.at[1])));
  bool is_deep = inner->rebuilt;
  VEC_EACH (i, inner->children)
    is_deep |= leaves_type_open(inner->children.at[i], !is_recursive_child(inner, i));
  if (is_deep)
    return unknown();
  Shape *shape = NEW(Shape);
  *shape = *inner;
  shape->rebuilt = ml_value_of_pattern(lowerer->resolution, pattern);
  return shape;
}

static const Shape *constrained(Lowerer *lowerer, const MlPattern *pattern) {
  const Shape *shape = shape_of(lowerer, pattern->constraint.pattern);
  const MlTypeInfo *owner = data_owner(shape->constructor);
  return owner && typing_differs(lowerer, pattern->constraint.type, owner) ? unknown() : shape;
}

const Shape *shape_of(Lowerer *lowerer, const MlPattern *pattern) {
  switch (pattern->kind) {
  case ML_PATTERN_ANY: return shape_any();
  case ML_PATTERN_VARIABLE: return binding(lowerer, pattern, shape_any());
  case ML_PATTERN_ALIAS:
    return aliased(lowerer, pattern, shape_of(lowerer, pattern->alias.pattern));
  case ML_PATTERN_CONSTANT: {
    const Constructor *literal = data_literal(lowerer, pattern->constant);
    return literal ? shape_new(SHAPE_CONSTRUCTOR, literal, (Shapes){0})
                   : test_shape(pattern->constant, pattern->constant);
  }
  case ML_PATTERN_RANGE: return test_shape(pattern->range.low, pattern->range.high);
  case ML_PATTERN_TUPLE:
    return shape_new(SHAPE_CONSTRUCTOR, data_tuple(lowerer, pattern->items.count),
                     shapes_of(lowerer, pattern->items));
  case ML_PATTERN_LIST: return list_shape(lowerer, pattern);
  case ML_PATTERN_CONSTRUCTOR: return variant_shape(lowerer, pattern);
  case ML_PATTERN_VARIANT: {
    const MlPattern *argument = pattern->variant.argument;
    return shape_new(SHAPE_CONSTRUCTOR,
                     data_tag(lowerer, pattern->variant.tag.name, argument != NULL),
                     argument ? pair(shape_of(lowerer, argument), NULL) : (Shapes){0});
  }
  case ML_PATTERN_RECORD: return record_shape(lowerer, pattern);
  case ML_PATTERN_OR:
    return shape_new(
        SHAPE_OR, NULL,
        pair(shape_of(lowerer, pattern->either.left), shape_of(lowerer, pattern->either.right)));
  case ML_PATTERN_CONSTRAINT: return constrained(lowerer, pattern);
  case ML_PATTERN_OPEN: return shape_of(lowerer, pattern->open.pattern);
  case ML_PATTERN_ARRAY:
  case ML_PATTERN_TYPE:
  case ML_PATTERN_LAZY:
  case ML_PATTERN_EXCEPTION:
  case ML_PATTERN_EFFECT:
  case ML_PATTERN_UNPACK:
  case ML_PATTERN_EXTENSION: break;
  }
  return unknown();
}

/* ---- Coverage. A row is a stack of shapes; one that cannot be read counts for nothing. ---- */

typedef struct Row {
  const Shape *shape;
  const struct Row *rest;
} Row;
typedef VEC(const Row *) Rows;

static const Row *row_push(const Shape *shape, const Row *rest) {
  Row *row = NEW(Row);
  *row = (Row){shape, rest};
  return row;
}

static void add_alternatives(Rows *rows, const Shape *shape, const Row *rest) {
  if (shape->kind != SHAPE_OR)
    VEC_PUSH(*rows, row_push(shape, rest));
  else
    VEC_EACH (i, shape->children)
      add_alternatives(rows, shape->children.at[i], rest);
}

/* The rows for values with this constructor; if it is NULL, for those that no row names. */
static Rows rows_under(Rows rows, const Constructor *constructor) {
  Rows under = {0};
  VEC_EACH (i, rows) {
    const Shape *shape = rows.at[i]->shape;
    bool named =
        shape->kind == SHAPE_CONSTRUCTOR && data_same_constructor(shape->constructor, constructor);
    if (!named && shape->kind != SHAPE_ANY)
      continue;
    const Row *row = rows.at[i]->rest;
    for (int j = constructor ? constructor->arity : 0; j-- > 0;)
      row = row_push(named ? shape->children.at[j] : shape_any(), row);
    VEC_PUSH(under, row);
  }
  return under;
}

/* `is_first`: no other column has been split, so tags without a wildcard close their type. */
static bool rows_cover(Lowerer *lowerer, Rows given, bool is_first, int *steps) {
  if (!given.count || (*steps -= given.count) < 0)
    return false;
  if (!given.at[0])
    return true;
  Rows rows = {0};
  VEC_EACH (i, given)
    add_alternatives(&rows, given.at[i]->shape, given.at[i]->rest);
  Constructors heads = {0};
  bool all_named = true;
  VEC_EACH (i, rows) {
    const Shape *shape = rows.at[i]->shape;
    all_named &= shape->kind == SHAPE_CONSTRUCTOR;
    if (shape->kind == SHAPE_CONSTRUCTOR && !data_is_among(heads, shape->constructor) &&
        (!heads.count || data_same_type(heads.at[0], shape->constructor)))
      VEC_PUSH(heads, shape->constructor);
  }
  const MlData *data = heads.count ? heads.at[0]->origin : NULL;
  bool closed = is_first && all_named && data && data->kind == ML_DATA_TAG &&
                !census_has_more_tags(lowerer, heads);
  if (!heads.count || (heads.count != heads.at[0]->siblings && !closed))
    return rows_cover(lowerer, rows_under(rows, NULL), is_first && !heads.count, steps);
  VEC_EACH (i, heads)
    if (!rows_cover(lowerer, rows_under(rows, heads.at[i]),
                    is_first && (heads.count == 1 || !rows.at[0]->rest), steps))
      return false;
  return true;
}

bool shapes_cover(Lowerer *lowerer, Shapes shapes) {
  enum { LONGEST_SEARCH = 20000 };
  Rows rows = {0};
  VEC_EACH (i, shapes) {
    if (shapes.at[i]->kind == SHAPE_ANY)
      return true;
    VEC_PUSH(rows, row_push(shapes.at[i], NULL));
  }
  return rows_cover(lowerer, rows, true, &(int){LONGEST_SEARCH});
}

bool pattern_is_irrefutable(Lowerer *lowerer, const MlPattern *pattern) {
  return pattern->kind == ML_PATTERN_VARIABLE ||
         shapes_cover(lowerer, pair(shape_of(lowerer, pattern), NULL));
}
