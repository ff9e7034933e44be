/* Equality of closed equations up to the names of locals and the order of parameters. */
#include "eqs/core/rewrite.h"

typedef struct {
  const Attribute *a, *b; /* NULL when two expressions are compared. */
  Map paired;             /* From a local of the first to one of the second. */
  Map inverse;            /* For parameters only. */
  Exprs reads_a, reads_b; /* Recursive reads, compared once the parameters are paired. */
} Matching;

bool expr_same_head(const Expr *a, const Expr *b) {
  if (a->kind != b->kind || a->operands.count != b->operands.count)
    return false;
  switch (a->kind) {
  case EXPR_BUILD: return a->build.constructor == b->build.constructor;
  case EXPR_CHILD:
    return a->child.constructor == b->child.constructor && a->child.index == b->child.index;
  case EXPR_PRIM: return a->operation == b->operation;
  case EXPR_READ: return a->attribute == b->attribute;
  case EXPR_LOCAL:
  case EXPR_LITERAL:
  case EXPR_UNDEFINED: return atom_equal(a, b);
  case EXPR_LET:
  case EXPR_CASE: break;
  }
  return false;
}

static bool match_atoms(Matching *matching, const Expr *a, const Expr *b) {
  if (a->kind != EXPR_LOCAL || b->kind != EXPR_LOCAL)
    return atom_equal(a, b);
  if (matching->a && b->local->sort && b->local->sort != a->local->sort)
    return false;
  const Local *partner = map_get(&matching->paired, a->local);
  if (partner || !matching->a)
    return (partner ? partner : a->local) == b->local;
  if (VEC_FIND(matching->b->parameters, b->local) < 0 || map_has(&matching->inverse, b->local))
    return false;
  map_put(&matching->paired, a->local, b->local);
  map_put(&matching->inverse, b->local, a->local);
  return true;
}

static bool match(Matching *matching, const Expr *a, const Expr *b);

static bool match_arms(Matching *matching, Arms a, Arms b) {
  if (a.count != b.count)
    return false;
  VEC_EACH (i, a) {
    int j = 0;
    while (j < b.count && b.at[j].constructor != a.at[i].constructor)
      j++;
    if (j == b.count)
      return false;
    VEC_EACH (k, a.at[i].children)
      map_put(&matching->paired, a.at[i].children.at[k], b.at[j].children.at[k]);
    if (!match(matching, a.at[i].body, b.at[j].body))
      return false;
  }
  return true;
}

static bool match(Matching *matching, const Expr *a, const Expr *b) {
  for (; a->kind == EXPR_LET && b->kind == EXPR_LET; a = a->let.body, b = b->let.body) {
    if (!match(matching, a->let.value, b->let.value))
      return false;
    map_put(&matching->paired, a->let.local, b->let.local);
  }
  if (a->kind != b->kind || a->size != b->size)
    return false;
  if (expr_is_atom(a))
    return match_atoms(matching, a, b);
  if (a->kind == EXPR_CASE)
    return match_atoms(matching, a->operands.at[0], b->operands.at[0]) &&
           match_arms(matching, a->arms, b->arms);
  if (a->kind == EXPR_READ && a->attribute == matching->a && b->attribute == matching->b) {
    VEC_PUSH(matching->reads_a, a);
    VEC_PUSH(matching->reads_b, b);
    return true;
  }
  if (!expr_same_head(a, b))
    return false;
  VEC_EACH (i, a->operands)
    if (!match_atoms(matching, a->operands.at[i], b->operands.at[i]))
      return false;
  return true;
}

bool expr_equal(const Expr *a, const Expr *b) {
  return a->size == b->size && match(&(Matching){0}, a, b);
}

/* Comparing the operands for one pair of parameters may pair others, which then get their turn. */
static bool match_recursive_reads(Matching *matching) {
  VEC_EACH (pair, matching->inverse.entries) {
    int in_a = VEC_FIND(matching->a->parameters, matching->inverse.entries.at[pair].value);
    int in_b = VEC_FIND(matching->b->parameters, matching->inverse.entries.at[pair].key);
    VEC_EACH (i, matching->reads_a)
      if (!match_atoms(matching, matching->reads_a.at[i]->operands.at[in_a],
                       matching->reads_b.at[i]->operands.at[in_b]))
        return false;
  }
  return true;
}

/* The same for equal expressions, whatever their locals, their reads and the order of their arms.
 */
static uint64_t outline(const Expr *expr) {
  uint64_t hash = 0;
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    hash = hash_mix(hash, outline(expr->let.value));
  uint64_t node = expr->kind == EXPR_BUILD  ? (uintptr_t)expr->build.constructor
                  : expr->kind == EXPR_PRIM ? (uintptr_t)expr->operation
                                            : expr->kind;
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    node += hash_mix((uintptr_t)expr->arms.at[i].constructor, outline(expr->arms.at[i].body));
  return hash_mix(hash, node);
}

bool attribute_equal(const Attribute *a, const Attribute *b, Exprs *operands) {
  if (!b->body || a->body->size != b->body->size || outline(a->body) != outline(b->body))
    return false;
  /* In the copies each local is bound once, so that one table serves for all branches. */
  const Expr *body_a = expr_instantiate(a->body, (Locals){0}, (Exprs){0});
  const Expr *body_b = expr_instantiate(b->body, (Locals){0}, (Exprs){0});
  Matching matching = {.a = a, .b = b};
  if (!match(&matching, body_a, body_b) || !match_recursive_reads(&matching) ||
      matching.inverse.entries.count != b->parameters.count)
    return false;
  *operands = (Exprs){0};
  VEC_EACH (i, b->parameters)
    VEC_PUSH(*operands, expr_local(map_get(&matching.inverse, b->parameters.at[i])));
  return true;
}
