/* A call that never returns has every type, and so has a part of a value that is never built.
 * Fusion can bring such a thing next to a call or a semicolon, where the compiler warns of it. */
#include "frontends/ml/raise/raiser.h"

static bool is_untyped(const Raiser *raiser, const Expr *atom, bool or_its_parts, Map *seen);

bool has_own_type(const Raiser *raiser, const Expr *expr, Map *seen) {
  Exprs leaves = expr_leaves(expr);
  VEC_EACH (i, leaves) {
    const Expr *leaf = leaves.at[i];
    const MlOpaque *origin = leaf->kind == EXPR_PRIM ? leaf->operation->origin : NULL;
    bool has = !expr_never_ends(leaf);
    if (leaf->kind == EXPR_READ && leaf->attribute->body)
      has = map_add(seen, leaf->attribute) && has_own_type(raiser, leaf->attribute->body, seen);
    else if (leaf->kind == EXPR_READ)
      has = leaf->operands.at[0]->kind == EXPR_LOCAL &&
            !is_untyped(raiser, leaf->operands.at[0], false, seen);
    else if (origin && origin->kind == ML_OPAQUE_TEXT)
      has = origin->expr->kind == ML_EXPR_FOR || ml_is_lambda(origin->expr);
    else if (origin && origin->kind == ML_OPAQUE_NAME && origin->expr)
      has = origin->value && origin->value->path && leaf->operands.count &&
            leaf->operands.at[0]->kind == EXPR_LITERAL &&
            leaf->operands.at[0]->literal.kind == LITERAL_STRING;
    if (has)
      return true;
  }
  return false;
}

/* `seen` is that of the whole search: a function may call its own result. */
static bool is_untyped(const Raiser *raiser, const Expr *atom, bool or_its_parts, Map *seen) {
  const Expr *value = atom_value(atom);
  if (atom->kind != EXPR_LOCAL)
    return false;
  if (map_has(&raiser->untyped, atom->local) || value->kind == EXPR_CASE ||
      (value->kind == EXPR_READ && value->attribute->derived))
    return true;
  bool is_call = (value->kind == EXPR_READ && value->attribute->body) ||
                 (or_its_parts && value->kind == EXPR_PRIM);
  return is_call && !has_own_type(raiser, value, seen);
}

bool may_be_untyped(const Raiser *raiser, const Expr *atom, bool or_its_parts) {
  return is_untyped(raiser, atom, or_its_parts, &(Map){0});
}
