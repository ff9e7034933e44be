/* The effects of closed equations. An attribute that calls one of its parameters has the effects
 * of the function that it is given, so `map` of a pure function is pure. */
#include "transform/facts.h"

typedef struct {
  Analysis *analysis;
  Attribute *host;
  Map asked; /* Locals and attributes whose call is already counted, with its number of arguments.
              */
} Question;

static Effects effects_of_calling(Question *question, const Expr *function, int count);

/* Of reading `attribute`, when its first parameters are `given` and the others are unknown. */
static Effects effects_of_reading(Question *question, Attribute *attribute, Exprs given) {
  const Facts *facts = facts_of(question->analysis, attribute);
  Effects effects = facts->effects;
  VEC_EACH (i, attribute->parameters) {
    int count = facts->parameters[i].called;
    if (count)
      effects |= i < given.count ? effects_of_calling(question, given.at[i], count)
                                 : question->analysis->program->unknown_call;
  }
  return effects;
}

static bool is_counted(Question *question, const void *callee, int count) {
  bool counted = map_get_int(&question->asked, callee) == count;
  map_put_int(&question->asked, callee, count);
  return counted;
}

static Effects effects_of_calling_local(Question *question, const Local *local, int count) {
  if (local->value)
    return is_counted(question, local, count) ? 0
                                              : effects_of_calling(question, local->value, count);
  int index = question->host ? VEC_FIND(question->host->parameters, local) : -1;
  int *called = index < 0 ? NULL : &question->host->facts->parameters[index].called;
  if (!called || (*called && *called != count))
    return question->analysis->program->unknown_call;
  *called = count;
  return 0;
}

static Effects effects_of_calling_result(Question *question, Attribute *attribute, int count) {
  if (!attribute->body || facts_stored(attribute)->stage == STAGE_OPEN)
    return question->analysis->program->unknown_call;
  if (is_counted(question, attribute, count))
    return 0;
  Attribute *host = question->host;
  question->host = NULL;
  Effects effects = effects_of_calling(question, attribute->body, count);
  question->host = host;
  return effects;
}

static Effects effects_of_calling(Question *question, const Expr *function, int count) {
  Exprs leaves = expr_leaves(function);
  Effects effects = 0;
  VEC_EACH (i, leaves) {
    const Expr *leaf = leaves.at[i];
    Attribute *code = leaf->kind == EXPR_BUILD ? leaf->build.constructor->calls : NULL;
    int missing = code ? code->parameters.count - leaf->operands.count : 0;
    if (leaf->kind == EXPR_LOCAL)
      effects |= effects_of_calling_local(question, leaf->local, count);
    else if (leaf->kind == EXPR_READ)
      effects |= effects_of_calling_result(question, leaf->attribute, count);
    else if (code && count == missing)
      effects |= effects_of_reading(question, code, leaf->operands);
    else if (count > missing && !expr_never_ends(leaf))
      effects |= question->analysis->program->unknown_call;
  }
  return effects;
}

static Effects effects_of_node(Question *question, const Expr *node) {
  if (node->kind == EXPR_PRIM)
    return operation_effects(node);
  if (node->kind != EXPR_READ)
    return 0;
  question->asked = (Map){0};
  if (attribute_is_call(node->attribute))
    return effects_of_calling(question, node->operands.at[0], node->operands.count - 1);
  return effects_of_reading(question, node->attribute, node->operands);
}

static Effects gather(Question *question, const Expr *expr) {
  Effects effects = 0;
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    effects |= gather(question, expr->let.value);
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    effects |= gather(question, expr->arms.at[i].body);
  return effects | effects_of_node(question, expr);
}

Effects effects_within(Analysis *analysis, const Expr *expr, Attribute *host) {
  if (!analysis->program->strict)
    return 0;
  return gather(&(Question){.analysis = analysis, .host = host}, expr);
}

Effects effects_of(Analysis *analysis, const Expr *expr) {
  return effects_within(analysis, expr, NULL);
}
