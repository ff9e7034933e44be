#include "eqs/core/rewrite.h"

/* Adds the `let`s of `expr`, nested ones flattened, and gives what follows them. */
static const Expr *add_steps(Lets *lets, const Expr *expr) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    VEC_PUSH(*lets, ((Step){expr->let.local, add_steps(lets, expr->let.value)}));
  return expr;
}

Lets lets_of(const Expr *expr) {
  Lets lets = {0};
  VEC_PUSH(lets, ((Step){NULL, add_steps(&lets, expr)}));
  return lets;
}

static const Expr *wrap_steps(Lets lets, int first, int end, const Expr *result) {
  for (int i = end - 1; i >= first; i--)
    result = expr_is_local(result, lets.at[i].local)
                 ? lets.at[i].value
                 : expr_let(lets.at[i].local, lets.at[i].value, result);
  return result;
}

const Expr *lets_expr(Lets lets, int first) {
  return wrap_steps(lets, first, lets.count - 1, VEC_LAST(lets).value);
}

const Expr *lets_then(Lets lets, const Expr *result) {
  return wrap_steps(lets, 0, lets.count, result);
}

const Expr *lets_bind(Lets *lets, const char *name, const Expr *value) {
  value = add_steps(lets, value);
  if (expr_is_atom(value))
    return value;
  Local *local = NEW(Local);
  *local = (Local){name, expr_sort(value), .value = value};
  VEC_PUSH(*lets, ((Step){local, value}));
  return expr_local(local);
}

static void collect(const Expr *expr, bool leaves_only, Exprs *nodes) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    if (!leaves_only)
      collect(expr->let.value, false, nodes);
  if (!leaves_only || expr->kind != EXPR_CASE)
    VEC_PUSH(*nodes, expr);
  if (expr->kind == EXPR_CASE)
    VEC_EACH (i, expr->arms)
      collect(expr->arms.at[i].body, leaves_only, nodes);
}

Exprs expr_nodes(const Expr *expr) {
  Exprs nodes = {0};
  collect(expr, false, &nodes);
  return nodes;
}

Exprs expr_leaves(const Expr *expr) {
  Exprs leaves = {0};
  collect(expr, true, &leaves);
  return leaves;
}

static int count_uses(const Expr *expr, const Local *local, int enough) {
  int uses = 0;
  for (; expr->kind == EXPR_LET && uses < enough; expr = expr->let.body)
    uses += count_uses(expr->let.value, local, enough);
  uses += expr_is_local(expr, local);
  VEC_EACH (i, expr->operands)
    uses += expr_is_local(expr->operands.at[i], local);
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count && uses < enough; i++)
    uses += count_uses(expr->arms.at[i].body, local, enough);
  return uses;
}

int expr_uses(const Expr *expr, const Local *local) {
  return count_uses(expr, local, INT32_MAX);
}

bool expr_mentions(const Expr *expr, const Local *local) {
  return count_uses(expr, local, 1) > 0;
}

static void find_free(const Expr *expr, Map *seen, Locals *found) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    find_free(expr->let.value, seen, found);
    map_add(seen, expr->let.local);
  }
  if (expr->kind == EXPR_LOCAL && map_add(seen, expr->local))
    VEC_PUSH(*found, expr->local);
  VEC_EACH (i, expr->operands)
    find_free(expr->operands.at[i], seen, found);
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++) {
    VEC_EACH (j, expr->arms.at[i].children)
      map_add(seen, expr->arms.at[i].children.at[j]);
    find_free(expr->arms.at[i].body, seen, found);
  }
}

Locals expr_free_locals(const Expr *expr) {
  Map seen = {0};
  Locals found = {0};
  find_free(expr, &seen, &found);
  return found;
}

bool expr_never_ends(const Expr *expr) {
  while (expr->kind == EXPR_LET)
    expr = expr->let.body;
  if (expr->kind != EXPR_CASE)
    return expr->kind == EXPR_PRIM && expr->operation->never_ends;
  VEC_EACH (i, expr->arms)
    if (!expr_never_ends(expr->arms.at[i].body))
      return false;
  return expr->arms.count > 0;
}

static void find_attributes(const Expr *expr, bool closures, Map *seen, Attributes *found) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    find_attributes(expr->let.value, closures, seen, found);
  Attribute *attribute = expr->kind == EXPR_READ ? expr->attribute : NULL;
  if (closures && expr->kind == EXPR_BUILD)
    attribute = expr->build.constructor->calls;
  if (attribute && attribute->body && map_add(seen, attribute))
    VEC_PUSH(*found, attribute);
  for (int i = 0; closures && i < expr->operands.count; i++)
    find_attributes(expr->operands.at[i], closures, seen, found);
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    find_attributes(expr->arms.at[i].body, closures, seen, found);
}

Attributes expr_attributes(const Expr *expr, bool closures) {
  Map seen = {0};
  Attributes found = {0};
  find_attributes(expr, closures, &seen, &found);
  return found;
}

bool expr_reads(const Expr *expr, const Attribute *attribute) {
  Attributes read = expr_attributes(expr, false);
  return VEC_FIND(read, attribute) >= 0;
}

Attributes expr_reach(const Expr *expr, bool closures, bool (*enter)(const Attribute *)) {
  Map seen = {0};
  Attributes found = {0};
  find_attributes(expr, closures, &seen, &found);
  VEC_EACH (i, found)
    if (!enter || enter(found.at[i]))
      find_attributes(found.at[i]->body, closures, &seen, &found);
  return found;
}

Attributes attributes_reached(Attributes roots, bool closures) {
  Attributes all = {0};
  Map seen = {0};
  VEC_EACH (i, roots)
    if (map_add(&seen, roots.at[i]))
      VEC_PUSH(all, roots.at[i]);
  VEC_EACH (i, all)
    find_attributes(all.at[i]->body, closures, &seen, &all);
  return all;
}

const Expr *expr_rewrite_arms(const Expr *node, Rewriter rewriter, void *context) {
  Arms arms = {0};
  bool changed = false;
  VEC_EACH (i, node->arms) {
    Arm arm = node->arms.at[i];
    arm.body = rewriter(context, arm.body);
    changed |= arm.body != node->arms.at[i].body;
    VEC_PUSH(arms, arm);
  }
  return changed ? expr_case(node->operands.at[0], arms) : node;
}

typedef struct {
  Rewriter rewriter;
  void *context;
  bool leaves_only;
} Walk;

static const Expr *walk(void *data, const Expr *expr) {
  const Walk *how = data;
  if (expr->kind == EXPR_CASE)
    return expr_rewrite_arms(expr, walk, data);
  if (expr->kind != EXPR_LET)
    return how->rewriter(how->context, expr);
  const Expr *value = how->leaves_only ? expr->let.value : walk(data, expr->let.value);
  const Expr *body = walk(data, expr->let.body);
  bool same = value == expr->let.value && body == expr->let.body;
  return same ? expr : expr_let(expr->let.local, value, body);
}

const Expr *expr_rewrite(const Expr *expr, Rewriter rewriter, void *context) {
  return walk(&(Walk){rewriter, context, false}, expr);
}

const Expr *expr_rewrite_leaves(const Expr *expr, Rewriter rewriter, void *context) {
  return walk(&(Walk){rewriter, context, true}, expr);
}

const Expr *atom_rename(const Map *renaming, const Expr *atom) {
  const Expr *renamed = atom->kind == EXPR_LOCAL ? map_get(renaming, atom->local) : NULL;
  return renamed ? renamed : atom;
}

Exprs atoms_rename(const Map *renaming, Exprs atoms) {
  Exprs renamed = exprs_copy(atoms);
  VEC_EACH (i, atoms)
    renamed.at[i] = atom_rename(renaming, atoms.at[i]);
  return renamed;
}

Map renaming_of(Locals locals, Exprs atoms) {
  Map renaming = {0};
  VEC_EACH (i, locals)
    map_put(&renaming, locals.at[i], atoms.at[i]);
  return renaming;
}

Locals locals_like(Locals models) {
  Locals locals = {0};
  VEC_EACH (i, models)
    VEC_PUSH(locals, local_like(models.at[i]));
  return locals;
}

static const Expr *copy(Map *renaming, const Expr *expr) {
  if (expr_is_atom(expr))
    return atom_rename(renaming, expr);
  if (expr->kind == EXPR_LET) {
    const Expr *value = copy(renaming, expr->let.value);
    Local *local = local_like(expr->let.local);
    map_put(renaming, expr->let.local, expr_local(local));
    return expr_let(local, value, copy(renaming, expr->let.body));
  }
  if (expr->kind != EXPR_CASE)
    return expr_with_operands(expr, atoms_rename(renaming, expr->operands));
  const Expr *tree = atom_rename(renaming, expr->operands.at[0]);
  Arms arms = {0};
  VEC_EACH (i, expr->arms) {
    const Arm *arm = &expr->arms.at[i];
    Locals children = locals_like(arm->children);
    VEC_EACH (j, children)
      map_put(renaming, arm->children.at[j], expr_local(children.at[j]));
    VEC_PUSH(arms, ((Arm){arm->constructor, children, copy(renaming, arm->body)}));
  }
  return expr_case(tree, arms);
}

const Expr *expr_instantiate(const Expr *expr, Locals locals, Exprs atoms) {
  Map renaming = renaming_of(locals, atoms);
  return copy(&renaming, expr);
}
