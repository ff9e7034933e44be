/* A local function is generalized, so it may lose the types at which its code was written, and
 * ocamlopt compares and indexes fast only at a known type. A sort that we know is written out. For
 * any other, a named type variable does as well: it belongs to the whole top-level definition, so
 * it keeps the function from being generalized. */
#include "frontends/ml/raise/raiser.h"
#include "frontends/ml/syntax/walk.h"

#include <string.h>

typedef struct {
  MlResolution *resolution;
  Span site;
  int bindings;     /* Around the site, within the structure item. */
  bool generalizes; /* A local `let` or the subject of a match is around here. */
  bool failed;
} Context;

static bool check_expr(void *data, const MlExpr *expr) {
  Context *context = data;
  if (!span_holds(expr->span, context->site))
    return false;
  for (int i = 0; expr->kind == ML_EXPR_FUN && i < expr->fun.parameters.count; i++)
    context->failed |= !expr->fun.parameters.at[i].pattern;
  context->generalizes |=
      expr->kind == ML_EXPR_MATCH && span_holds(expr->match.subject->span, context->site);
  context->failed |= context->generalizes && (ml_is_lambda(expr) || expr->kind == ML_EXPR_LAZY);
  context->failed |= expr->kind == ML_EXPR_RECORD || expr->kind == ML_EXPR_OBJECT ||
                     expr->kind == ML_EXPR_LET_MODULE || expr->kind == ML_EXPR_PACK ||
                     (expr->kind == ML_EXPR_OPEN && expr->open.module->kind != ML_MODULE_NAME);
  return true;
}

/* A pattern may bring a type into scope. */
static bool check_pattern(void *data, const MlPattern *pattern) {
  Context *context = data;
  const MlUse *use = ml_use_of_pattern(context->resolution, pattern);
  context->failed |= pattern->kind == ML_PATTERN_UNPACK ||
                     (use && (!use->constructor || use->constructor->is_gadt));
  return true;
}

static bool check_type(void *data, const MlType *type) {
  ((Context *)data)->failed |= type->kind == ML_TYPE_POLY;
  return true;
}

static bool check_binding(void *data, const MlBinding *binding) {
  Context *context = data;
  if (!span_holds(binding->span, context->site)) {
    ml_walk_pattern(&(MlVisitor){context, .pattern = check_pattern}, binding->pattern);
    return false;
  }
  context->generalizes |= context->bindings++ > 0;
  context->failed |= binding->abstract_types.count > 0;
  return true;
}

static bool check_item(void *data, const MlItem *item) {
  Context *context = data;
  if (!span_holds(item->span, context->site))
    return false;
  context->failed |= item->kind != ML_ITEM_LET && item->kind != ML_ITEM_MODULE;
  return true;
}

/* Whether nothing between the top-level definition and the site needs to be polymorphic. */
static bool may_name_variables(Raiser *raiser) {
  if (!raiser->has_context) {
    Context context = {raiser->input->resolution, .site = raiser->raising->place->span};
    ml_walk_items(&(MlVisitor){&context, .expr = check_expr, .pattern = check_pattern,
                               .type = check_type, .binding = check_binding, .item = check_item},
                  raiser->input->file->items);
    raiser->has_context = true;
    /* A site that becomes a `fun` is generalized in its turn. */
    raiser->is_monomorphic &=
        !context.failed && !(context.generalizes && raiser->raising->site->parameters.count);
  }
  return raiser->is_monomorphic;
}

static const char *fresh_variable(Raiser *raiser) {
  const Source *source = raiser->input->file->source;
  const char *name = NULL;
  while (!name || strstr(source->text, name))
    name = mem_format("'t%d", ++raiser->result->type_variables);
  return name;
}

void find_typed_locals(Raiser *raiser, const Expr *body) {
  Exprs nodes = expr_nodes(body);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    bool fixes = node->kind == EXPR_PRIM && node->operation->operands;
    VEC_EACH (j, node->operands)
      fixes |= node->kind == EXPR_PRIM && node->operation->compares &&
               node->operands.at[j]->kind == EXPR_LITERAL;
    for (int j = 0; fixes && j < node->operands.count; j++)
      if (node->operands.at[j]->kind == EXPR_LOCAL)
        map_add(&raiser->typed, node->operands.at[j]->local);
  }
}

static bool shows_its_sort(const Raiser *raiser, const Expr *atom) {
  const Expr *value = atom_value(atom);
  if (atom->kind != EXPR_LOCAL || map_has(&raiser->typed, atom->local))
    return true;
  if (value->kind == EXPR_READ && !value->attribute->derived)
    return value->attribute->result != SORT_UNKNOWN;
  return value->kind == EXPR_CHILD || (value->kind == EXPR_PRIM && value->operation->result);
}

static bool takes_any_array(const Operation *operation) {
  const MlOpaque *origin = operation->origin;
  const MlItem *model =
      origin && origin->kind == ML_OPAQUE_NAME && origin->value ? origin->value->external : NULL;
  if (!model || operation->calls || !operation->effects || model->value.type->kind != ML_TYPE_ARROW)
    return false;
  const MlType *first = model->value.type->arrow.parameter;
  return first->kind == ML_TYPE_CONSTRUCTOR && name_is(first->constructor.name->name, "array");
}

static const char *sort_name(Raiser *raiser, Exprs operands) {
  static const char *const TYPES[] = {[SORT_INT] = "int",
                                      [SORT_FLOAT] = "float",
                                      [SORT_CHAR] = "char",
                                      [SORT_STRING] = "string",
                                      [SORT_BOOL] = "bool"};
  VEC_EACH (i, operands) {
    const char *type = TYPES[expr_sort(operands.at[i])];
    const MlTypeInfo *meant =
        type ? ml_find_type(raiser->input->resolution, raiser->scope, type) : NULL;
    if (meant && meant->is_library)
      return type;
  }
  return NULL;
}

void raise_fix_types(Raiser *raiser, const Expr *prim, Phrases operands) {
  const Operation *operation = prim->operation;
  bool compares = operation->compares && operation->result;
  if (!compares && !takes_any_array(operation))
    return;
  int chosen = 0;
  for (int i = compares ? prim->operands.count - 1 : 0; i >= 0; i--) {
    if (shows_its_sort(raiser, prim->operands.at[i]))
      return;
    if (VEC_FIND(raiser->parameters, prim->operands.at[i]->local) >= 0)
      chosen = i;
  }
  const char *type = compares ? sort_name(raiser, prim->operands) : NULL;
  if (!type && raiser->parameters.count && may_name_variables(raiser))
    type = fresh_variable(raiser);
  const Local *local = prim->operands.at[chosen]->local;
  if (!type)
    return;
  map_add(&raiser->typed, local);
  if (VEC_FIND(raiser->parameters, local) >= 0)
    map_put(&raiser->annotations, local, type);
  else
    operands.at[chosen] = phrase_constraint(operands.at[chosen], type);
}

/* A function that is called from one place only is used at one type. */
void find_single_uses(Raiser *raiser, const Expr *body, Components groups) {
  Map calls = {0};
  raiser->is_monomorphic = true;
  for (int i = groups.count; i >= 0; i--) {
    Attributes members = i < groups.count ? groups.at[i].members : (Attributes){0};
    for (int j = 0; j < (members.count ? members.count : 1); j++) {
      Exprs nodes = expr_nodes(members.count ? members.at[j]->body : body);
      VEC_EACH (k, nodes) {
        const Expr *read = nodes.at[k];
        if (read->kind == EXPR_READ && map_has(&raiser->functions, read->attribute) &&
            VEC_FIND(members, read->attribute) < 0)
          raiser->is_monomorphic &= read->attribute->derived && map_add(&calls, read->attribute);
      }
    }
  }
  raiser->is_monomorphic &= calls.entries.count > 0;
}
