/* Small rewrites that change nothing but how the text reads. */
#include "frontends/ml/raise/raiser.h"

/* A read of a model's helper that is the whole body of a library function is a call of that. */
static const Expr *fold_wrapper(const Expr *node) {
  const MlFunction *helper = node->kind == EXPR_READ ? node->attribute->origin : NULL;
  Attribute *wrapper = helper && helper->wrapper ? helper->wrapper->attribute : NULL;
  const Expr *body = wrapper ? wrapper->body : NULL;
  if (!body || body->kind != EXPR_READ || body->attribute != node->attribute)
    return node;
  Map renaming = {0};
  VEC_EACH (i, body->operands) {
    const Expr *operand = body->operands.at[i];
    if (operand->kind == EXPR_LOCAL && !map_has(&renaming, operand->local))
      map_put(&renaming, operand->local, node->operands.at[i]);
    else if (!atom_equal(atom_rename(&renaming, operand), node->operands.at[i]))
      return node;
  }
  if (renaming.entries.count != wrapper->parameters.count)
    return node;
  return expr_read(wrapper, atoms_rename(&renaming, exprs_of_locals(wrapper->parameters)));
}

static const Expr *replace_closure(const Expr *node) {
  const Attribute *code = node->kind == EXPR_BUILD ? node->build.constructor->calls : NULL;
  const MlFunction *helper = code && code->definition ? code->origin : NULL;
  if (!helper || !helper->replacement)
    return node;
  return expr_build(attribute_closure(helper->replacement->attribute, node->operands.count),
                    node->operands);
}

static const Expr *without_unit(const Expr *node) {
  for (int i = 0; node->kind == EXPR_PRIM && node->operation->associative && i < 2; i++)
    if (atom_equal(node->operands.at[i], expr_int(node->operation->neutral, NULL)))
      return node->operands.at[1 - i];
  return node;
}

/* `i + 1` before a test reads better in each arm that uses it. */
static bool is_worth_sinking(const Expr *let) {
  const Expr *value = let->let.value;
  if (value->kind != EXPR_PRIM || value->operation->opaque ||
      value->operation->result != SORT_INT || operation_effects(value) ||
      value->operands.at[1]->kind != EXPR_LITERAL)
    return false;
  const Expr *rest = let->let.body;
  for (; rest->kind == EXPR_LET; rest = rest->let.body)
    if (expr_mentions(rest->let.value, let->let.local))
      return false;
  return rest->kind == EXPR_CASE && !expr_is_local(rest->operands.at[0], let->let.local);
}

static const Expr *sink_into(void *context, const Expr *rest) {
  const Expr *let = context;
  if (!expr_mentions(rest, let->let.local))
    return rest;
  const Expr *here = expr_let(let->let.local, let->let.value, rest);
  if (!is_worth_sinking(here))
    return here;
  if (rest->kind == EXPR_LET)
    return expr_let(rest->let.local, rest->let.value, sink_into(context, rest->let.body));
  return expr_rewrite_arms(rest, sink_into, context);
}

static bool is_if(const ClosedProgram *program, const Expr *node) {
  return node->kind == EXPR_CASE && node->arms.count == 2 &&
         node->arms.at[0].constructor == program->truth[true];
}

/* `if a then (if b then x else y) else y` is `if a && b then x else y`, and likewise for `||`. */
static const Expr *join_tests(const ClosedProgram *program, const Expr *node) {
  for (int side = 0; side < 2 && is_if(program, node); side++) {
    Lets lets = lets_of(node->arms.at[side].body);
    const Expr *inner = VEC_POP(lets).value;
    bool joins =
        is_if(program, inner) && expr_equal(inner->arms.at[!side].body, node->arms.at[!side].body);
    for (int i = 0; joins && i < lets.count; i++)
      joins = !expr_mentions(inner->arms.at[0].body, lets.at[i].local) &&
              !expr_mentions(inner->arms.at[1].body, lets.at[i].local);
    if (!joins)
      continue;
    const Expr *rest = lets_then(lets, inner->operands.at[0]);
    const Expr *known = expr_build(program->truth[side], (Exprs){0});
    Local *test = local_new(NULL);
    return expr_let(
        test, expr_if(program, node->operands.at[0], side ? known : rest, side ? rest : known),
        expr_case(expr_local(test), inner->arms));
  }
  return node;
}

const Expr *raise_tidy(void *program, const Expr *expr) {
  if (expr->kind == EXPR_CASE)
    return join_tests(program, expr_rewrite_arms(expr, raise_tidy, program));
  if (expr->kind != EXPR_LET)
    return fold_wrapper(replace_closure(without_unit(expr)));
  const Expr *value = raise_tidy(program, expr->let.value);
  const Expr *body = raise_tidy(program, expr->let.body);
  if (expr_is_local(body, expr->let.local))
    return value;
  const Expr *let = expr_let(expr->let.local, value, body);
  return is_worth_sinking(let) ? sink_into((void *)let, let->let.body) : let;
}
