/* The equations have no types, and lowering drops annotations. These are the questions that find
 * where the program would not type, or would type otherwise, without them. */
#include "frontends/ml/lower/lowering.h"
#include "frontends/ml/syntax/walk.h"
#include "transform/facts.h"

#include <string.h>

enum { LONGEST_ABBREVIATION = 20 };

typedef struct {
  MlResolution *resolution;
  int depth;
  bool has_any, has_format, has_other; /* "Other" is any type but a base type. */
} Annotations;

static bool visit_type(void *context, const MlType *type) {
  Annotations *found = context;
  found->has_any = true;
  if (type->kind == ML_TYPE_ARROW && type->arrow.label.kind == ML_LABEL_OPTIONAL)
    found->has_format = true;
  if (type->kind != ML_TYPE_CONSTRUCTOR) {
    found->has_other |= type->kind != ML_TYPE_TUPLE && type->kind != ML_TYPE_ANY;
    return true;
  }
  const MlTypeInfo *info = ml_type_of(found->resolution, type);
  const char *name = type->constructor.name->name;
  found->has_other |= !info || !info->base;
  found->has_format |= (!info || info->is_library) && name &&
                       strncmp(name, "format", strlen("format")) == 0 &&
                       !name_is(name, "formatter");
  if (info && !info->is_library && info->decl && info->decl->manifest &&
      found->depth++ < LONGEST_ABBREVIATION)
    ml_walk_type(&(MlVisitor){found, .type = visit_type}, info->decl->manifest);
  return true;
}

void typing_check_annotations(Frame *frame, const MlExpr *expr, const MlType *declared,
                              MlTelling *telling) {
  Annotations found = {.resolution = frame->lowerer->resolution};
  MlVisitor visitor = {&found, .type = visit_type};
  ml_walk_type(&visitor, declared);
  ml_walk_expr(&visitor, expr);
  if (found.has_format)
    lower_misread(frame, "needs types", "an annotation tells of a format or an optional argument");
  MlTelling told = found.has_other ? ML_TELLS_MORE
                   : found.has_any ? ML_TELLS_BASE_TYPES
                                   : ML_TELLS_NOTHING;
  *telling = told > *telling ? told : *telling;
}

bool typing_contradicts(Lowerer *lowerer, const MlExpr *expr, const MlTypeInfo *owner) {
  const MlValue *value = ml_value_of_expr(lowerer->resolution, expr);
  const MlType *type = value                              ? value->type
                       : expr->kind == ML_EXPR_CONSTRAINT ? expr->constraint.annotation.type
                                                          : NULL;
  return typing_differs(lowerer, type, owner);
}

bool typing_differs(Lowerer *lowerer, const MlType *type, const MlTypeInfo *owner) {
  for (int depth = 0; type && type->kind == ML_TYPE_CONSTRUCTOR; depth++) {
    const MlTypeInfo *info = ml_type_of(lowerer->resolution, type);
    if (info == owner || (info && info->name == owner->name) || owner->is_library)
      return false;
    if (!info || !info->decl || !info->decl->manifest || depth == LONGEST_ABBREVIATION)
      return true;
    type = info->decl->manifest;
  }
  return false;
}

static bool note_variable(void *names, const MlType *type) {
  if (type->kind == ML_TYPE_VARIABLE)
    map_add(names, type->variable.name);
  return true;
}

bool typing_leaves_parameter(const Constructor *constructor) {
  const MlData *data = constructor->origin;
  if (!data || data->kind != ML_DATA_VARIANT)
    return data && data->kind == ML_DATA_TAG;
  const MlConstructorDecl *decl = data->variant->decl;
  const MlTypeDecl *type = data->variant->type->decl;
  if (!decl || !type)
    return false;
  Map variables = {0};
  MlVisitor visitor = {&variables, .type = note_variable};
  VEC_EACH (i, decl->arguments)
    ml_walk_type(&visitor, decl->arguments.at[i]);
  VEC_EACH (i, decl->fields)
    ml_walk_type(&visitor, decl->fields.at[i]->type);
  return variables.entries.count < type->parameters.count;
}

bool typing_has_format(Lowerer *lowerer, const MlType *type) {
  Annotations found = {.resolution = lowerer->resolution};
  ml_walk_type(&(MlVisitor){&found, .type = visit_type}, type);
  return found.has_format;
}

bool typing_is_delicate(Lowerer *lowerer, const MlValue *value) {
  if (lowerer->for_values)
    return false;
  if (typing_has_format(lowerer, value->type) || census_is_general(lowerer, value))
    return true;
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  if (!definition || definition->source != lowerer->input->file->source)
    return false;
  const MlExpr *body = ml_bare_expr(definition->body);
  if (value->uses.count > 1 && (body->kind == ML_EXPR_NAME || ml_is_constant_data(lowerer, value)))
    return body->kind != ML_EXPR_NAME || !ml_value_of_expr(lowerer->resolution, body) ||
           ml_value_of_expr(lowerer->resolution, body)->kind != ML_VALUE_PATTERN;
  if ((body->kind != ML_EXPR_APPLY && body->kind != ML_EXPR_NAME) ||
      is_circular_value(lowerer, definition))
    return false;
  const MlValue *callee = ml_value_of_expr(lowerer->resolution, ml_call_of(lowerer, body).head);
  const MlFunction *function = function_of_value(lowerer, callee);
  bool is_special =
      function ? !function_is_curried(function) : !callee || callee->kind != ML_VALUE_PATTERN;
  return is_special && census_is_applied(lowerer, value);
}

/* ---- Weak types ---- */

static bool is_ground(const Expr *expr) {
  Exprs leaves = expr_leaves(expr);
  VEC_EACH (i, leaves) {
    const Expr *leaf = atom_value(leaves.at[i]);
    if (leaf->kind == EXPR_READ && leaf->attribute->result)
      return true;
    bool ground = leaf->kind == EXPR_BUILD && leaf->operands.count &&
                  !leaf->build.constructor->calls &&
                  !typing_leaves_parameter(leaf->build.constructor);
    for (int j = 0; ground && j < leaf->operands.count; j++)
      ground = is_ground(leaf->operands.at[j]);
    if (ground || expr_sort(leaves.at[i]))
      return true;
  }
  return false;
}

static bool is_ground_function(const Attribute *attribute) {
  for (int i = attribute->captured; i < attribute->parameters.count; i++)
    if (!attribute->parameters.at[i]->sort)
      return false;
  return is_ground(attribute->body);
}

/* Whether it looks into every parameter that it is not given, and only at one type of element. */
static bool passes_on_types(Lowerer *lowerer, Attribute *callee, int given) {
  const Facts *facts = facts_of(&(Analysis){.program = lowerer->program}, callee);
  for (int i = given; i < callee->parameters.count; i++)
    if (!facts->parameters[i].inspected && !facts->recursive && !facts->produces)
      return false;
  Exprs nodes = expr_nodes(callee->body);
  VEC_EACH (i, nodes) {
    const MlData *data =
        nodes.at[i]->kind == EXPR_CASE ? nodes.at[i]->arms.at[0].constructor->origin : NULL;
    if (data && data->variant && data->variant->type->decl &&
        data->variant->type->decl->parameters.count > 1)
      return false;
  }
  return true;
}

static bool is_ground_call(Lowerer *lowerer, const MlExpr *expr) {
  MlCall call = ml_call_of(lowerer, expr);
  const MlValue *callee = ml_value_of_expr(lowerer->resolution, call.head);
  const MlFunction *function = callee && callee->path ? map_get(&lowerer->functions, callee) : NULL;
  bool ground = false;
  VEC_EACH (i, call.arguments) {
    const MlExpr *argument = call.arguments.at[i].value;
    const MlValue *named = ml_value_of_expr(lowerer->resolution, argument);
    const MlFunction *given = map_get(&lowerer->functions, named ? (const void *)named : argument);
    if (given ? !is_ground_function(given->attribute) : argument->kind != ML_EXPR_CONSTANT)
      return false;
    ground |= given != NULL;
  }
  return ground && function && passes_on_types(lowerer, function->attribute, call.arguments.count);
}

bool ml_has_ground_type(Lowerer *lowerer, const MlValue *value) {
  return is_ground_call(lowerer, ml_definition_of(lowerer->resolution, value)->body);
}
