/* What OCaml does with the code around a site can depend on the site's form, and not only on its
 * value. The new text has another form, so in those places the site is left. */
#include "frontends/ml/job.h"
#include "frontends/ml/syntax/walk.h"

typedef struct {
  const MlExpr *site;
  MlExprList around;
} Path;

static bool enter_expr(void *context, const MlExpr *expr) {
  Path *path = context;
  if (expr == path->site || !span_holds(expr->span, path->site->span))
    return false;
  VEC_PUSH(path->around, expr);
  return true;
}

static bool enter_item(void *context, const MlItem *item) {
  return span_holds(item->span, ((Path *)context)->site->span);
}

MlExprList ml_exprs_around(const MlJob *job, const MlExpr *site) {
  Path path = {.site = site};
  ml_walk_items(&(MlVisitor){&path, .expr = enter_expr, .item = enter_item},
                job->input.file->items);
  return path.around;
}

/* The innermost expression that does something with the site's value, or NULL. */
static const MlExpr *receiver_of(MlExprList around, Span site) {
  for (int i = around.count - 1; i >= 0; i--) {
    const MlExpr *expr = around.at[i];
    if (expr->kind == ML_EXPR_LET ? !span_holds(expr->let.body->span, site)
                                  : expr->kind != ML_EXPR_CONSTRAINT && expr->kind != ML_EXPR_OPEN)
      return expr;
  }
  return NULL;
}

/* `(f a) b` is one call, in which `b` runs first. In `(let .. in f a) b` it may run last. */
static bool is_called_on_effects(MlJob *job, const MlExpr *receiver, Span site) {
  if (!receiver || receiver->kind != ML_EXPR_APPLY)
    return false;
  MlCall call = ml_call_of(job->lowerer, receiver);
  if (!span_holds(site, call.head->span) && !span_holds(call.head->span, site))
    return false;
  VEC_EACH (i, call.arguments) {
    const MlExpr *argument = call.arguments.at[i].value;
    if (!span_holds(site, argument->span) && !ml_is_value(argument))
      return true;
  }
  return false;
}

/* Whether the nearest call around the site is of `printf` or its kin, with a computed format. */
static bool may_give_format(MlJob *job, MlExprList around) {
  int i = around.count - 1;
  while (i >= 0 && around.at[i]->kind != ML_EXPR_APPLY)
    i--;
  if (i < 0)
    return false;
  MlCall call = ml_call_of(job->lowerer, around.at[i]);
  VEC_EACH (j, call.arguments) {
    const MlExpr *argument = call.arguments.at[j].value;
    if (argument->kind == ML_EXPR_CONSTANT && argument->constant->kind == ML_CONSTANT_STRING)
      return false;
  }
  return ml_takes_format(ml_value_of_expr(job->input.resolution, call.head));
}

/* ---- Local references ----
 * One that no closure holds is a register, which ocamlopt reads after the operands beside it have
 * run. Fusion removes closures, and so can change what `!r` gives in `(incr r; 1) + !r`. */

typedef struct {
  MlResolution *resolution;
  const MlValue *reference;
  bool reads, may_assign, clashes;
} Accesses;

static bool is_reference(const Accesses *accesses, const MlExpr *expr) {
  return ml_value_of_expr(accesses->resolution, expr) == accesses->reference;
}

static bool find_accesses(void *context, const MlExpr *expr) {
  Accesses *accesses = context;
  const MlExpr *read = expr->kind == ML_EXPR_FIELD ? expr->field.record : NULL;
  if (expr->kind == ML_EXPR_APPLY && ml_value_of_expr(accesses->resolution, expr->apply.function) ==
                                         ml_library_value(accesses->resolution, "!"))
    read = expr->apply.arguments.at[0].value;
  if (read && is_reference(accesses, read)) {
    accesses->reads = true;
    return false;
  }
  accesses->may_assign |= is_reference(accesses, expr);
  return true;
}

static MlExprList operands_of(const MlExpr *expr) {
  MlExprList operands = {0};
  for (int i = 0; expr->kind == ML_EXPR_APPLY && i < expr->apply.arguments.count; i++)
    VEC_PUSH(operands, expr->apply.arguments.at[i].value);
  for (int i = 0; expr->kind == ML_EXPR_RECORD && i < expr->record.fields.count; i++)
    VEC_PUSH(operands, expr->record.fields.at[i].value);
  if (expr->kind == ML_EXPR_TUPLE || expr->kind == ML_EXPR_LIST || expr->kind == ML_EXPR_ARRAY)
    VEC_APPEND(operands, expr->items);
  return operands;
}

static bool find_clash(void *context, const MlExpr *expr) {
  Accesses *all = context;
  MlExprList operands = operands_of(expr);
  bool reads = false, may_assign = false;
  for (int i = 0; operands.count > 1 && i < operands.count; i++) {
    Accesses own = {all->resolution, .reference = all->reference};
    if (!is_reference(all, operands.at[i]))
      ml_walk_expr(&(MlVisitor){&own, .expr = find_accesses}, operands.at[i]);
    all->clashes |= (own.reads && may_assign) || (own.may_assign && reads);
    reads |= own.reads;
    may_assign |= own.may_assign;
  }
  return !all->clashes;
}

static bool makes_reference(MlResolution *resolution, const MlExpr *expr) {
  expr = ml_bare_expr(expr);
  if (expr->kind == ML_EXPR_RECORD)
    return expr->record.fields.count == 1;
  return expr->kind == ML_EXPR_APPLY &&
         ml_value_of_expr(resolution, expr->apply.function) == ml_library_value(resolution, "ref");
}

/* A reference of the `let` that the site uses, and that one operand reads beside another that may
 * assign it; or NULL. */
static const MlValue *unordered_reference(MlJob *job, const MlSite *site, const MlExpr *let) {
  MlResolution *resolution = job->input.resolution;
  VEC_EACH (i, let->let.bindings) {
    const MlBinding *binding = let->let.bindings.at[i];
    Accesses accesses = {resolution, .reference = ml_variable_of(&job->input, binding->pattern)};
    if (!accesses.reference || !makes_reference(resolution, binding->value))
      continue;
    bool is_used = false;
    VEC_EACH (j, accesses.reference->uses)
      is_used |= ml_is_replaced(site, accesses.reference->uses.at[j]->name->span);
    if (is_used)
      ml_walk_expr(&(MlVisitor){&accesses, .expr = find_clash}, let->let.body);
    if (accesses.clashes)
      return accesses.reference;
  }
  return NULL;
}

/* ---- Generalization ---- */

static bool find_lambda(void *found, const MlExpr *expr) {
  *(bool *)found |= ml_is_lambda(expr);
  return true;
}

static bool find_call(void *found, const MlExpr *expr) {
  *(bool *)found |= expr->kind == ML_EXPR_APPLY;
  if (expr->kind == ML_EXPR_SEQUENCE)
    ml_walk_expr(&(MlVisitor){found, .expr = find_call}, expr->sequence.second);
  return expr->kind != ML_EXPR_SEQUENCE && !ml_is_lambda(expr);
}

/* A `let` generalizes a value that shows no call, statements aside. The new text may show one. */
static bool may_be_generalized(const MlSiteRequest *request, const MlExpr *receiver) {
  if (receiver && (receiver->kind == ML_EXPR_APPLY || ml_is_lambda(receiver)))
    return false;
  bool has_lambda = false, has_call = false;
  for (int i = 0; i <= request->absorbed.count; i++) {
    const MlExpr *part = i < request->absorbed.count
                             ? request->absorbed.at[i]->let.bindings.at[0]->value
                             : request->expr;
    ml_walk_expr(&(MlVisitor){&has_lambda, .expr = find_lambda}, part);
    ml_walk_expr(&(MlVisitor){&has_call, .expr = find_call}, part);
  }
  return has_lambda && !has_call;
}

MlReason ml_surroundings_obstacle(MlJob *job, const MlSite *site, MlExprList around) {
  const MlExpr *expr = site->request.expr, *receiver = receiver_of(around, expr->span);
  if (is_called_on_effects(job, receiver, expr->span))
    return (MlReason){"order unknown", "it gives a function, whose arguments OCaml may run before "
                                       "it or after it; name one with `let`"};
  if (site->raised.moves_string && may_give_format(job, around))
    return ML_LOST_FORMAT;
  const Expr *result = site->outcome.result;
  bool is_value =
      expr_is_atom(result) ||
      (result->kind == EXPR_BUILD && (result->build.constructor->calls || !result->operands.count));
  if (receiver && receiver->kind == ML_EXPR_LAZY && is_value)
    return (MlReason){"effects", "a `lazy` of a mere value would be forced from the start"};
  VEC_EACH (i, around) {
    const MlValue *reference =
        around.at[i]->kind == ML_EXPR_LET ? unordered_reference(job, site, around.at[i]) : NULL;
    if (reference)
      return (MlReason){"order unknown",
                        mem_format("`%s` is read beside an operand that may assign it; name one "
                                   "with `let`",
                                   reference->name)};
  }
  if (may_be_generalized(&site->request, receiver))
    return (MlReason){"needs types", "its value may have to stay polymorphic"};
  return (MlReason){0};
}
