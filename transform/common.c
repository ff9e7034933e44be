/* Common subterms: a term that was already computed on this path is not computed again.
 *
 *   c ->  @.r = (* (+ @.1 1) (+ @.1 1))                 c ->  @.r = (* @.L @.L)   @.L = (+ @.1 1)
 *
 * A term that may raise can be shared too, since the second is only reached if the first did not.
 * This comes last, because a shared producer can no longer be composed with its consumer. */
#include "transform/optimizer.h"

typedef struct {
  Analysis *analysis;
  Block available;
  Map renaming;
} Sharer;

static const Expr *share(void *context, const Expr *expr);

static const Expr *share_node(Sharer *sharer, const Expr *node) {
  if (expr_is_atom(node))
    return atom_rename(&sharer->renaming, node);
  node = expr_with_operands(node, atoms_rename(&sharer->renaming, node->operands));
  if (node->kind == EXPR_CASE)
    return expr_rewrite_arms(node, share, sharer);
  VEC_EACH (i, sharer->available)
    if (expr_equal(sharer->available.at[i].value, node))
      return expr_local(sharer->available.at[i].local);
  return node;
}

static const Expr *share(void *context, const Expr *expr) {
  Sharer *sharer = context;
  int outer = sharer->available.count;
  Block steps = block_of(expr);
  Block kept = {0};
  for (int i = 0; i < steps.count - 1; i++) {
    const Expr *value = share_node(sharer, steps.at[i].value);
    const Expr *atom = block_bind(&kept, steps.at[i].local->name, value);
    atom_has_sort(atom, steps.at[i].local->sort);
    map_put(&sharer->renaming, steps.at[i].local, atom);
    if (!expr_is_atom(value) && value->kind != EXPR_CASE &&
        !(effects_of(sharer->analysis, value) & (EFFECT_READS | EFFECT_WRITES | EFFECT_MAKES)))
      VEC_PUSH(sharer->available, VEC_LAST(kept));
  }
  const Expr *result = block_then(kept, share_node(sharer, VEC_LAST(steps).value));
  sharer->available.count = outer;
  return result;
}

const Expr *share_subterms(Optimizer *optimizer, Attribute *host, const Expr *body) {
  (void)host;
  const Expr *shared = share(&(Sharer){.analysis = &optimizer->analysis}, body);
  return shared->size < body->size ? shared : body;
}
