/* Common subterms: a term that was already computed on this path is not computed again.
 *
 *   c ->  @.r = (* (+ @.1 1) (+ @.1 1))                 c ->  @.r = (* @.L @.L)   @.L = (+ @.1 1)
 *
 * A term that may raise can be shared too, since the second is only reached if the first did not.
 * This comes last, because a shared producer can no longer be composed with its consumer. */
#include "transform/optimizer.h"

typedef struct {
  Analysis *analysis;
  Lets available;
  Map renaming;
  Map answers; /* From a test to the truth value that an enclosing `case` has found. */
} Sharer;

static const Expr *share(void *context, const Expr *expr);

/* Within an arm, a test that is made again has the same answer. */
static const Expr *share_case(Sharer *sharer, const Expr *node) {
  const Expr *tree = node->operands.at[0];
  const Constructor *const *truth = sharer->analysis->program->truth;
  const Constructor *known =
      tree->kind == EXPR_LOCAL ? map_get(&sharer->answers, tree->local) : NULL;
  Arms arms = {0};
  VEC_EACH (i, node->arms) {
    Arm arm = node->arms.at[i];
    if (known && arm.constructor == known)
      return share(sharer, arm.body);
  }
  VEC_EACH (i, node->arms) {
    Arm arm = node->arms.at[i];
    bool learns =
        tree->kind == EXPR_LOCAL && (arm.constructor == truth[0] || arm.constructor == truth[1]);
    if (learns)
      map_put(&sharer->answers, tree->local, arm.constructor);
    arm.body = share(sharer, arm.body);
    if (learns)
      map_put(&sharer->answers, tree->local, known);
    VEC_PUSH(arms, arm);
  }
  return expr_case(tree, arms);
}

static const Expr *share_node(Sharer *sharer, const Expr *node) {
  if (expr_is_atom(node))
    return atom_rename(&sharer->renaming, node);
  node = expr_with_operands(node, atoms_rename(&sharer->renaming, node->operands));
  if (node->kind == EXPR_CASE)
    return share_case(sharer, node);
  VEC_EACH (i, sharer->available)
    if (expr_equal(sharer->available.at[i].value, node))
      return expr_local(sharer->available.at[i].local);
  return node;
}

/* In a typed program, two equal reads or cells may differ in type, as `make n` and `Ok (f x)` can.
 */
static bool has_one_type(const ClosedProgram *program, const Expr *node) {
  return !program->strict || expr_sort(node) || node->kind == EXPR_PRIM ||
         node->kind == EXPR_CHILD ||
         (node->kind == EXPR_BUILD && node->build.constructor->siblings == 1 &&
          node->build.constructor->exact_copy);
}

static const Expr *share(void *context, const Expr *expr) {
  Sharer *sharer = context;
  int outer = sharer->available.count;
  Lets steps = lets_of(expr);
  Lets kept = {0};
  for (int i = 0; i < steps.count - 1; i++) {
    const Expr *value = share_node(sharer, steps.at[i].value);
    const Expr *atom = lets_bind(&kept, steps.at[i].local->name, value);
    atom_has_sort(atom, steps.at[i].local->sort);
    map_put(&sharer->renaming, steps.at[i].local, atom);
    if (!expr_is_atom(value) && value->kind != EXPR_CASE &&
        has_one_type(sharer->analysis->program, value) &&
        !(effects_of(sharer->analysis, value) & (EFFECT_READS | EFFECT_WRITES | EFFECT_MAKES)))
      VEC_PUSH(sharer->available, VEC_LAST(kept));
  }
  const Expr *result = lets_then(kept, share_node(sharer, VEC_LAST(steps).value));
  sharer->available.count = outer;
  return result;
}

const Expr *share_subterms(Optimizer *optimizer, Attribute *host, const Expr *body) {
  (void)host;
  const Expr *shared = share(&(Sharer){.analysis = &optimizer->analysis}, body);
  return shared->size < body->size ? shared : body;
}
