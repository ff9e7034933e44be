/* The part of partial evaluation that runs a closed read to its end.
 *
 *   test ->  @.r = (+ @.1 @.L.r)   @.L = (factorial 3)         test ->  @.r = (+ @.1 6)
 *
 * It gives up at anything opaque, at a failure and after a few steps, since the input may never
 * have run the read. A value here is a tree: the operands of its cells need not be atoms. */
#include "eqs/base/fault.h"
#include "transform/optimizer.h"

enum { LONGEST_RUN = 4000, LARGEST_OPERAND = 64, LARGEST_RESULT = 16, LONGEST_STRING = 200 };

typedef struct {
  const ClosedProgram *program;
  int steps;
} Run;

static const Expr *run(Run *state, const Expr *expr, Map *values);

static const Expr *run_prim(const ClosedProgram *program, const Operation *operation,
                            Exprs values) {
  if (operation->opaque)
    return NULL;
  INVARIANT(values.count > 0);
  const Expr *first = values.at[0];
  if (operation->prim == PRIM_NOT) {
    for (int truth = 0; truth < 2 && first->kind == EXPR_BUILD; truth++)
      if (first->build.constructor == program->truth[truth])
        return expr_build(program->truth[!truth], (Exprs){0});
    return NULL;
  }
  Literal result;
  if (first->kind != EXPR_LITERAL || values.at[1]->kind != EXPR_LITERAL ||
      !prim_apply(operation->prim, first->literal, values.at[1]->literal, &result) ||
      (result.kind == LITERAL_STRING && result.string.length > LONGEST_STRING))
    return NULL;
  return result.kind == LITERAL_TRUTH ? expr_build(program->truth[result.truth], (Exprs){0})
                                      : expr_literal(result);
}

static const Expr *run_case(Run *state, Arms arms, const Expr *tree, Map *values) {
  if (tree->kind != EXPR_BUILD && tree->kind != EXPR_LITERAL)
    return NULL;
  VEC_EACH (i, arms) {
    const Arm *arm = &arms.at[i];
    if (!arm_matches(arm, tree))
      continue;
    VEC_EACH (j, arm->children)
      map_put(values, arm->children.at[j], tree->operands.at[j]);
    return run(state, arm->body, values);
  }
  return NULL;
}

static const Expr *run_node(Run *state, const Expr *node, Exprs operands, Map *values) {
  switch (node->kind) {
  case EXPR_BUILD:
    return node->build.cell == CELL_TRANSIENT ? NULL
                                              : expr_build(node->build.constructor, operands);
  case EXPR_PRIM: return run_prim(state->program, node->operation, operands);
  case EXPR_CASE:
    INVARIANT(operands.count == 1);
    return run_case(state, node->arms, operands.at[0], values);
  case EXPR_CHILD: {
    INVARIANT(operands.count == 1);
    const Expr *tree = operands.at[0];
    return node->child.index < tree->operands.count ? tree->operands.at[node->child.index] : NULL;
  }
  case EXPR_READ: {
    Map inner = renaming_of(node->attribute->parameters, operands);
    return optimizer_may_unfold(node->attribute) ? run(state, node->attribute->body, &inner) : NULL;
  }
  case EXPR_LOCAL:
  case EXPR_LITERAL:
  case EXPR_UNDEFINED:
  case EXPR_LET: break;
  }
  return NULL;
}

static const Expr *run(Run *state, const Expr *expr, Map *values) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    const Expr *value = run(state, expr->let.value, values);
    if (!value)
      return NULL;
    map_put(values, expr->let.local, value);
  }
  if (expr->kind == EXPR_LOCAL) {
    const Expr *value = map_get(values, expr->local);
    return value ? value : run(state, expr->local->value, values);
  }
  if (expr_is_atom(expr))
    return expr;
  if (--state->steps < 0)
    return NULL;
  Exprs operands = {0};
  VEC_EACH (i, expr->operands) {
    VEC_PUSH(operands, run(state, expr->operands.at[i], values));
    if (!VEC_LAST(operands))
      return NULL;
  }
  return run_node(state, expr, operands, values);
}

static const Expr *bind_value(Lets *lets, const Expr *value) {
  Exprs children = {0};
  VEC_EACH (i, value->operands) {
    VEC_PUSH(children, bind_value(lets, value->operands.at[i]));
    if (!VEC_LAST(children) || lets->count >= LARGEST_RESULT)
      return NULL;
  }
  return lets_bind(lets, NULL, expr_with_operands(value, children));
}

const Expr *constant_value(Optimizer *optimizer, const Expr *read) {
  VEC_EACH (i, read->operands)
    if (!facts_constant(read->operands.at[i], LARGEST_OPERAND))
      return NULL;
  if (read->kind == EXPR_PRIM)
    return run_prim(optimizer->program, read->operation, read->operands);
  int allowed = optimizer->constant_steps < LONGEST_RUN ? optimizer->constant_steps : LONGEST_RUN;
  Run state = {optimizer->program, allowed};
  const Expr *value = run(&state, read, &(Map){0});
  optimizer->constant_steps -= allowed - state.steps;
  Lets lets = {0};
  value = value ? bind_value(&lets, value) : NULL;
  return value ? lets_then(lets, value) : NULL;
}
