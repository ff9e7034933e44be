/* Variants, tuples and records as constructors. A record with a mutable field is not one: it is
 * made, read and written by opaque operations. */
#include "frontends/ml/lower/lowering.h"

#include "frontends/ml/syntax/walk.h"

static Name intern(const Lowerer *lowerer, const char *text) {
  return name_of(lowerer->input->names, text);
}

/* The constructor for `key`, made from the model the first time. */
static const Constructor *constructor_for(Lowerer *lowerer, const void *key, Constructor model,
                                          MlData data) {
  Constructor *constructor = map_get(&lowerer->constructors, key);
  if (!constructor) {
    MlData *origin = NEW(MlData);
    *origin = data;
    constructor = NEW(Constructor);
    *constructor = model;
    constructor->origin = origin;
    map_put(&lowerer->constructors, key, constructor);
  }
  return constructor;
}

const MlTypeInfo *data_owner(const Constructor *constructor) {
  const MlData *data = constructor ? constructor->origin : NULL;
  return !data                ? NULL
         : data->variant      ? data->variant->type
         : data->fields.count ? data->fields.at[0]->type
                              : NULL;
}

bool data_same_type(const Constructor *a, const Constructor *b) {
  const MlData *first = a->origin, *second = b->origin;
  if (!first || !second || first->kind != second->kind)
    return !first && !second;
  switch (first->kind) {
  case ML_DATA_VARIANT:
    return a->siblings == b->siblings &&
           data_owner(a)->constructors.at[second->variant->index]->name == b->name;
  case ML_DATA_TAG: return true;
  case ML_DATA_LITERAL:
    return a->literal && b->literal ? a->literal->kind == b->literal->kind
                                    : !a->literal && !b->literal;
  case ML_DATA_TUPLE:
  case ML_DATA_RECORD:
  case ML_DATA_PACKED: break;
  }
  return a == b;
}

bool data_same_constructor(const Constructor *a, const Constructor *b) {
  return a == b ||
         (b && a->name == b->name && a->arity == b->arity && data_owner(a) && data_same_type(a, b));
}

bool data_is_among(Constructors constructors, const Constructor *constructor) {
  VEC_EACH (i, constructors)
    if (data_same_constructor(constructors.at[i], constructor))
      return true;
  return false;
}

bool data_is_mutable(const MlFieldInfo *field) {
  VEC_EACH (i, *field->siblings)
    if (field->siblings->at[i]->is_mutable)
      return true;
  return false;
}

static const Constructor *variant_of(Lowerer *lowerer, const MlConstructorInfo *info) {
  if (!info || (info->is_gadt && !lowerer->for_values) || info->arity < 0)
    return NULL;
  VEC_EACH (i, info->fields)
    if (info->fields.at[i]->is_mutable || info->fields.at[i]->is_polymorphic)
      return NULL;
  if (info->type->base == ML_BASE_BOOL)
    return lowerer->program->truth[name_is(info->name, "true")];
  if (info->type->base == ML_BASE_UNIT)
    return lowerer->program->unit;
  Constructor model = {.name = info->name,
                       .arity = info->fields.count ? info->fields.count : info->arity,
                       .siblings = info->is_extensible ? 0 : info->type->constructors.count,
                       .exact_copy = !info->type->is_phantom && !info->is_extensible};
  return constructor_for(lowerer, info, model, (MlData){ML_DATA_VARIANT, info, info->fields});
}

const Constructor *data_variant(Lowerer *lowerer, const MlUse *use) {
  return use && use->rivalry < ML_RIVAL_IN_SCOPE ? variant_of(lowerer, use->constructor) : NULL;
}

const Constructor *data_library(Lowerer *lowerer, const char *path) {
  return variant_of(lowerer, ml_library_constructor(lowerer->resolution, path));
}

const Constructor *data_packed(Lowerer *lowerer) {
  Name name = intern(lowerer, "packed");
  return constructor_for(lowerer, name, (Constructor){name, 1, .is_view = true},
                         (MlData){.kind = ML_DATA_PACKED});
}

const Constructor *data_tuple(Lowerer *lowerer, int arity) {
  Name name = intern(lowerer, mem_format("tuple%d", arity));
  return constructor_for(lowerer, name, (Constructor){name, arity, 1, .exact_copy = true},
                         (MlData){.kind = ML_DATA_TUPLE});
}

const Constructor *data_tag(Lowerer *lowerer, Name tag, int arity) {
  return constructor_for(lowerer, intern(lowerer, mem_format("`%s/%d", tag, arity)),
                         (Constructor){intern(lowerer, mem_format("`%s", tag)), .arity = arity},
                         (MlData){.kind = ML_DATA_TAG});
}

/* Two spellings of one value give one constructor, which has the first. */
const Constructor *data_literal(Lowerer *lowerer, const MlConstant *constant) {
  if (constant->kind == ML_CONSTANT_FLOAT || constant->suffix || constant->out_of_range)
    return NULL;
  Buf key = {0};
  buf_format(&key, "=%d %lld", constant->kind, (long long)constant->integer);
  for (int i = 0; constant->kind == ML_CONSTANT_STRING && i < constant->length; i++)
    buf_format(&key, " %x", (unsigned char)constant->bytes[i]);
  const Expr *atom = lower_constant(lowerer, constant);
  Constructor model = {intern(lowerer, constant->text),
                       .literal = atom->kind == EXPR_LITERAL ? &atom->literal : NULL};
  return constructor_for(lowerer, intern(lowerer, buf_text(&key)), model,
                         (MlData){.kind = ML_DATA_LITERAL});
}

const Constructor *data_record(Lowerer *lowerer, const MlFieldInfo *field) {
  if (!field)
    return NULL;
  MlFieldInfos fields = *field->siblings;
  Constructor model = {intern(lowerer, mem_format("record_%s", fields.at[0]->name)), fields.count,
                       1, .exact_copy = !field->type->is_phantom, .is_flat = !field->constructor};
  VEC_EACH (i, fields)
    model.is_flat &= lower_sort(lowerer, fields.at[i]->decl->type) == SORT_FLOAT;
  return constructor_for(lowerer, fields.at[0], model, (MlData){ML_DATA_RECORD, NULL, fields});
}

typedef struct {
  Lowerer *lowerer;
  Map found;
} Tags;

static bool note_built_tag(void *context, const MlExpr *expr) {
  Tags *tags = context;
  if (expr->kind == ML_EXPR_VARIANT)
    map_add(&tags->found,
            data_tag(tags->lowerer, expr->variant.tag.name, expr->variant.argument != NULL));
  return true;
}

static bool note_matched_tag(void *context, const MlPattern *pattern) {
  Tags *tags = context;
  if (pattern->kind == ML_PATTERN_VARIANT)
    map_add(&tags->found,
            data_tag(tags->lowerer, pattern->variant.tag.name, pattern->variant.argument != NULL));
  return true;
}

static bool note_declared_tags(void *context, const MlType *type) {
  Tags *tags = context;
  for (int i = 0; type->kind == ML_TYPE_VARIANT && i < type->row.fields.count; i++) {
    const MlRowField *field = type->row.fields.at[i];
    if (field->name.name)
      map_add(&tags->found, data_tag(tags->lowerer, field->name.name, field->types.count > 0));
  }
  return true;
}

Constructors ml_sibling_constructors(Lowerer *lowerer, const Constructor *constructor) {
  const MlData *data = constructor->origin;
  Constructors siblings = {0};
  if (data && data->kind == ML_DATA_TAG) {
    Tags tags = {.lowerer = lowerer};
    ml_walk_items(&(MlVisitor){&tags, note_built_tag, note_matched_tag, .type = note_declared_tags},
                  lowerer->input->file->items);
    MAP_EACH (entry, tags.found)
      VEC_PUSH(siblings, entry->key);
  } else if (data && data->variant) {
    VEC_EACH (i, data->variant->type->constructors) {
      const Constructor *sibling = variant_of(lowerer, data->variant->type->constructors.at[i]);
      if (sibling)
        VEC_PUSH(siblings, sibling);
    }
  }
  return siblings;
}

const MlFieldInfo *data_field(Lowerer *lowerer, const MlLongName *name) {
  enum { MOST_FIELDS = 2000 }; /* Each use of one looks at them all. */
  const MlUse *use = ml_use_of_field(lowerer->resolution, name);
  const MlFieldInfo *field = use && use->rivalry < ML_RIVAL_IN_SCOPE ? use->field : NULL;
  if (!field || field->siblings->count > MOST_FIELDS ||
      (field->constructor && !variant_of(lowerer, field->constructor)))
    return NULL;
  VEC_EACH (i, *field->siblings)
    if (field->siblings->at[i]->is_polymorphic)
      return NULL;
  return field;
}

Local *data_child(Lowerer *lowerer, const Constructor *constructor, int index) {
  const MlData *data = constructor->origin;
  Local *child = local_new(NULL);
  const MlConstructorDecl *decl = data->variant ? data->variant->decl : NULL;
  if (data->fields.count)
    child->sort = lower_sort(lowerer, data->fields.at[index]->decl->type);
  else if (decl && index < decl->arguments.count)
    child->sort = lower_sort(lowerer, decl->arguments.at[index]);
  return child;
}

const Expr *data_read_field(Frame *frame, const MlFieldInfo *field, const Expr *record) {
  const Expr *known = atom_value(record);
  if (field->constructor && known->kind == EXPR_BUILD &&
      known->build.constructor == data_record(frame->lowerer, field))
    return known->operands.at[field->index];
  if (!data_is_mutable(field))
    return expr_child(data_record(frame->lowerer, field), field->index, record);
  Operation *read =
      opaque_new(field->name, (MlOpaque){ML_OPAQUE_FIELD, .field = field},
                 effects_assumed(frame->assumed_pure, field->is_mutable ? EFFECT_READS : 0));
  read->result = lower_sort(frame->lowerer, field->decl->type);
  return expr_prim(read, EXPRS(record));
}

static MlExprList list_of(MlExprs exprs) {
  MlExprList list = {0};
  VEC_APPEND(list, exprs);
  return list;
}

/* NULL unless the fields are of one known type, each written once, and none is missing. */
static const MlFieldInfo *first_field(Lowerer *lowerer, const MlExpr *record) {
  Map written = {0};
  const MlFieldInfo *first = data_field(lowerer, record->record.fields.at[0].name);
  VEC_EACH (i, record->record.fields) {
    const MlFieldInfo *field = data_field(lowerer, record->record.fields.at[i].name);
    if (!first || !field || field->siblings != first->siblings || !map_add(&written, field))
      return NULL;
  }
  return record->record.base || record->record.fields.count == first->siblings->count ? first
                                                                                      : NULL;
}

/* The children of a record expression, in the order of its type. */
static Exprs lower_fields(Frame *frame, Lets *lets, const MlExpr *record, MlFieldInfos fields) {
  const MlExpr **values = NEW_ARRAY(const MlExpr *, fields.count);
  VEC_EACH (i, record->record.fields)
    values[data_field(frame->lowerer, record->record.fields.at[i].name)->index] =
        record->record.fields.at[i].value;
  MlExprList written = {0};
  VEC_EACH (i, fields)
    if (values[i])
      VEC_PUSH(written, values[i]);
  const Expr *base = record->record.base ? lower_atom(frame, lets, record->record.base) : NULL;
  Lets steps = {0};
  Exprs atoms = lower_operands(frame, &steps, written, true);
  Exprs doubt = EXPRS(lets_then(steps, expr_undefined()));
  VEC_APPEND(*lets, steps);
  Exprs children = {0};
  int next = 0;
  VEC_EACH (i, fields) {
    const Expr *child = values[i] ? atoms.at[next++] : data_read_field(frame, fields.at[i], base);
    if (!values[i] && fields.at[i]->is_mutable)
      VEC_PUSH(doubt, child);
    VEC_PUSH(children, lets_bind(lets, NULL, child));
  }
  VEC_PUSH(frame->doubts, doubt);
  return children;
}

static const Expr *lower_record(Frame *frame, Lets *lets, const MlExpr *expr) {
  const MlFieldInfo *field = first_field(frame->lowerer, expr);
  if (!field)
    return NULL;
  Exprs children = lower_fields(frame, lets, expr, *field->siblings);
  if (!data_is_mutable(field))
    return expr_cell(data_record(frame->lowerer, field), children,
                     field->constructor ? CELL_FREE : CELL_ALLOCATED);
  return expr_prim(opaque_new("record", (MlOpaque){ML_OPAQUE_RECORD, .field = field}, EFFECT_READS),
                   children);
}

static const Expr *lower_variant(Frame *frame, Lets *lets, const MlExpr *expr) {
  const Constructor *constructor =
      data_variant(frame->lowerer, ml_use_of_expr(frame->lowerer->resolution, expr));
  const MlExpr *argument = expr->constructor.argument;
  if (!constructor || !argument)
    return constructor && !constructor->arity ? expr_build(constructor, (Exprs){0}) : NULL;
  const MlData *data = constructor->origin;
  if (data && data->fields.count) {
    const Expr *record = atom_value(lower(frame, lets, argument));
    if (record->kind == EXPR_BUILD && record->operands.count == constructor->arity)
      return expr_build(constructor, record->operands);
    lower_misread(frame, "needs types",
                  mem_format("the inline record of `%s` is not known", constructor->name));
    return record;
  }
  if (constructor->arity == 1)
    return expr_build(constructor, EXPRS(lower_atom(frame, lets, argument)));
  if (argument->kind != ML_EXPR_TUPLE || argument->items.count != constructor->arity)
    return NULL;
  return expr_build(constructor, lower_operands(frame, lets, list_of(argument->items), true));
}

static const Expr *lower_list(Frame *frame, Lets *lets, const MlExpr *expr) {
  enum { LONGEST_LIST = 200 };
  const MlUse *use = ml_use_of_expr(frame->lowerer->resolution, expr);
  const Constructor *cons = data_variant(frame->lowerer, use);
  const Constructor *nil = data_variant(frame->lowerer, use ? use->nil : NULL);
  if (!cons || !nil || cons->arity != 2 || nil->arity ||
      (expr->items.count > LONGEST_LIST && !frame->lowerer->for_values))
    return NULL;
  Exprs items = lower_operands(frame, lets, list_of(expr->items), true);
  const Expr *list = expr_build(nil, (Exprs){0});
  for (int i = items.count - 1; i >= 0; i--)
    list = expr_build(cons, EXPRS(items.at[i], lets_bind(lets, NULL, list)));
  return list;
}

static const Expr *lower_field(Frame *frame, Lets *lets, const MlExpr *expr) {
  const MlFieldInfo *field = data_field(frame->lowerer, expr->field.name);
  if (!field)
    return NULL;
  if (!field->constructor && typing_contradicts(frame->lowerer, expr->field.record, field->type))
    lower_misread(frame, "needs types",
                  mem_format("an annotation chooses the meaning of `%s`", field->name));
  if (!expr->field.value) {
    const Expr *node = data_read_field(frame, field, lower_atom(frame, lets, expr->field.record));
    const Expr *atom = lets_bind(lets, field->name, node);
    atom_has_sort(atom, lower_sort(frame->lowerer, field->decl->type));
    return atom;
  }
  MlExprList operands = {0};
  VEC_PUSH(operands, expr->field.record);
  VEC_PUSH(operands, expr->field.value);
  return expr_prim(
      opaque_new(field->name, (MlOpaque){ML_OPAQUE_SET_FIELD, .field = field}, EFFECT_WRITES),
      lower_operands(frame, lets, operands, false));
}

static bool has_format_field(Lowerer *lowerer, const MlExpr *record) {
  VEC_EACH (i, record->record.fields) {
    const MlFieldInfo *field = data_field(lowerer, record->record.fields.at[i].name);
    if (field && typing_has_format(lowerer, field->decl->type))
      return true;
  }
  return false;
}

static bool has_format_part(Lowerer *lowerer, const MlExpr *expr) {
  if (expr->kind == ML_EXPR_SET_FIELD) {
    const MlFieldInfo *field = data_field(lowerer, expr->field.name);
    return field && typing_has_format(lowerer, field->decl->type);
  }
  if (expr->kind != ML_EXPR_CONSTRUCTOR)
    return expr->kind == ML_EXPR_RECORD && has_format_field(lowerer, expr);
  const MlConstructorInfo *info = ml_use_of_expr(lowerer->resolution, expr)->constructor;
  for (int i = 0; info && i < info->decl->arguments.count; i++)
    if (typing_has_format(lowerer, info->decl->arguments.at[i]))
      return true;
  return false;
}

static bool find_string(void *found, const MlExpr *expr) {
  *(bool *)found |= expr->kind == ML_EXPR_CONSTANT && expr->constant->kind == ML_CONSTANT_STRING;
  return !*(bool *)found;
}

/* Whether the declared type of a part may turn a string literal in it into a format. */
static bool writes_format(Lowerer *lowerer, const MlExpr *expr) {
  bool found = false;
  if (has_format_part(lowerer, expr))
    ml_walk_expr(&(MlVisitor){&found, .expr = find_string}, expr);
  return found;
}

const Expr *lower_data(Frame *frame, Lets *lets, const MlExpr *expr) {
  if (!frame->lowerer->for_values && writes_format(frame->lowerer, expr))
    return NULL;
  if (expr->kind == ML_EXPR_CONSTRUCTOR)
    return lower_variant(frame, lets, expr);
  if (expr->kind == ML_EXPR_LIST)
    return lower_list(frame, lets, expr);
  if (expr->kind == ML_EXPR_RECORD)
    return lower_record(frame, lets, expr);
  if (expr->kind == ML_EXPR_TUPLE)
    return expr_build(data_tuple(frame->lowerer, expr->items.count),
                      lower_operands(frame, lets, list_of(expr->items), true));
  if (expr->kind != ML_EXPR_VARIANT)
    return lower_field(frame, lets, expr);
  const MlExpr *argument = expr->variant.argument;
  return expr_build(data_tag(frame->lowerer, expr->variant.tag.name, argument != NULL),
                    argument ? EXPRS(lower_atom(frame, lets, argument)) : (Exprs){0});
}
