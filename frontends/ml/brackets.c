/* A `let` is also a bracket, which holds its body together:
 *
 *   2 * let m = map f l in length m + 1        if c then let m = map f l in print m; flush ()
 *
 * It also keeps a tuple from being the subject of a `match`, where it would run from left to right,
 * and a call from becoming one with the call around it, whose arguments would then run first.
 * Where a site absorbs such a `let`, another one has to take its place. */
#include "frontends/ml/job.h"
#include "frontends/ml/syntax/walk.h"

/* What a place ends before, that the body of a `let` would go on with. */
typedef enum { ENDS_SEQUENCE, ENDS_OPERATOR } Place;

static bool has_operator(const MlExpr *expr) {
  return (expr->kind == ML_EXPR_APPLY && expr->apply.form != ML_APPLY_PLAIN) ||
         expr->kind == ML_EXPR_TUPLE || expr->kind == ML_EXPR_CONSTRUCTOR ||
         expr->kind == ML_EXPR_SET_FIELD || expr->kind == ML_EXPR_SET_VARIABLE;
}

/* Notes the last `let` of a chain that stands in this place, if its body needs it. */
static void check(Map *brackets, const MlExpr *let, Place place) {
  if (!let || let->kind != ML_EXPR_LET || ml_is_parenthesized(let))
    return;
  const MlExpr *body = let->let.body;
  bool is_loose = body->kind == ML_EXPR_SEQUENCE || (place == ENDS_OPERATOR && has_operator(body));
  if (body->kind == ML_EXPR_LET && !ml_is_parenthesized(body))
    check(brackets, body, place);
  else if ((is_loose && !ml_is_parenthesized(body)) || let->span.end != body->outer.end)
    map_add(brackets, let);
}

/* Notes the last `let` of a chain that hides a body of this kind. */
static void check_hidden(Map *brackets, const MlExpr *expr, MlExprKind kind) {
  const MlExpr *let = NULL;
  for (expr = ml_bare_expr(expr); expr->kind == ML_EXPR_LET; expr = ml_bare_expr(expr->let.body))
    let = expr;
  if (let && expr->kind == kind)
    map_add(brackets, let);
}

static bool visit_expr(void *brackets, const MlExpr *expr) {
  MlExprKind kind = expr->kind;
  for (int i = 0; kind == ML_EXPR_APPLY && i < expr->apply.arguments.count; i++)
    check(brackets, expr->apply.arguments.at[i].value, ENDS_OPERATOR);
  if (kind == ML_EXPR_TUPLE || kind == ML_EXPR_LIST || kind == ML_EXPR_ARRAY)
    VEC_EACH (i, expr->items)
      check(brackets, expr->items.at[i], kind == ML_EXPR_TUPLE ? ENDS_OPERATOR : ENDS_SEQUENCE);
  if (kind == ML_EXPR_RECORD || kind == ML_EXPR_OVERRIDE)
    VEC_EACH (i, expr->record.fields)
      check(brackets, expr->record.fields.at[i].value, ENDS_SEQUENCE);
  if (kind == ML_EXPR_IF) {
    check(brackets, expr->branch.then, ENDS_SEQUENCE);
    check(brackets, expr->branch.otherwise, ENDS_SEQUENCE);
  }
  if (kind == ML_EXPR_SET_FIELD || kind == ML_EXPR_SET_VARIABLE)
    check(brackets, kind == ML_EXPR_SET_FIELD ? expr->field.value : expr->set_variable.value,
          ENDS_OPERATOR);
  if (kind == ML_EXPR_MATCH)
    check_hidden(brackets, expr->match.subject, ML_EXPR_TUPLE);
  if (kind == ML_EXPR_APPLY)
    check_hidden(brackets, ml_callee_of(expr), ML_EXPR_APPLY);
  if (kind == ML_EXPR_CONSTRAINT && expr->implicit)
    check(brackets, expr->constraint.value, ENDS_SEQUENCE);
  return true;
}

static bool visit_module(void *brackets, const MlModule *module) {
  if (module->kind == ML_MODULE_UNPACK)
    check(brackets, module->unpack.value, ENDS_SEQUENCE);
  return true;
}

bool ml_is_bracket(MlJob *job, const MlExpr *let) {
  if (!job->brackets) {
    job->brackets = NEW(Map);
    ml_walk_items(&(MlVisitor){job->brackets, .expr = visit_expr, .module = visit_module},
                  job->input.file->items);
  }
  return map_has(job->brackets, let);
}
