/* Chains of `let`s. A step that is used once is written in the place of its use, provided that its
 * effects swap with all that it may then come after; the others become `let`s, in order. */
#include "frontends/ml/raise/raiser.h"

typedef struct {
  Raiser *raiser;
  Lets lets;
  int *user;        /* The step that it is written within, or 0 if it is a statement of its own. */
  bool *everywhere; /* It is written at each of its uses. */
  int *root;        /* The statement that it is written within. */
} Plan;

/* Whether the text of `node` evaluates this operand, once, before the node itself. */
static bool evaluates_operand(const Raiser *raiser, const Expr *node, int index) {
  if (node->kind == EXPR_BUILD)
    return !node->build.constructor->calls;
  return node->kind != EXPR_READ || index >= node->attribute->captured ||
         !is_called_by_name(raiser, node->attribute);
}

/* The one later step that has the local as an operand, if nothing else uses it; or 0. */
static int only_user(const Plan *plan, int step) {
  const Local *local = plan->lets.at[step].local;
  int user = 0;
  for (int i = step + 1; i < plan->lets.count; i++) {
    int uses = expr_uses(plan->lets.at[i].value, local);
    if (uses > 1 || (uses && user))
      return 0;
    user = uses ? i : user;
  }
  const Expr *node = plan->lets.at[user].value;
  for (int i = 0; user && i < node->operands.count; i++)
    if (expr_is_local(node->operands.at[i], local) && evaluates_operand(plan->raiser, node, i))
      return user;
  return 0;
}

/* Calls and closures are evaluated in their turn; arithmetic waits for the calls beside it. */
static bool widens_frame(const Expr *node) {
  return !expr_attributes(node, true).count && expr_free_locals(node).count > 1;
}

static bool is_recursion(Raiser *raiser, const Expr *expr) {
  Attributes read = expr_attributes(expr, false);
  VEC_EACH (i, read)
    if (facts_of(&raiser->analysis, read.at[i])->recursive)
      return true;
  return false;
}

/* A step that is delayed past a recursive call would keep its operands in the frame. */
static bool may_delay(const Plan *plan, int step, int user) {
  Raiser *raiser = plan->raiser;
  const Expr *node = plan->lets.at[step].value;
  Effects effects = effects_of(&raiser->analysis, node);
  for (int i = step + 1, above = user; i <= plan->root[user]; i++) {
    const Expr *other = plan->lets.at[i].value;
    if (i == above) {
      above = plan->user[above];
    } else if (plan->root[i] <= plan->root[user]) {
      if (effects && !effects_swap(effects, effects_of(&raiser->analysis, other)))
        return false;
      if (is_recursion(raiser, other) && (plan->root[i] != plan->root[user] || widens_frame(node)))
        return false;
    }
  }
  return true;
}

static bool reads_well_inline(const Expr *node, const Expr *user) {
  enum { LARGEST_INLINE = 4 };
  if (node->kind != EXPR_CASE)
    return true;
  bool is_test = node->arms.at[0].constructor && !node->arms.at[0].constructor->origin;
  return is_test && (node->size <= LARGEST_INLINE || user->kind == EXPR_CASE);
}

/* It costs nothing to repeat, and a string within it is a format only where one is expected. */
static bool is_small_constant(const Expr *node) {
  enum { FEW_CELLS = 3 };
  return node->kind == EXPR_BUILD && !expr_attributes(node, true).count &&
         facts_constant(node, FEW_CELLS);
}

static Plan plan_lets(Raiser *raiser, const Expr *expr) {
  Lets lets = lets_of(expr);
  Plan plan = {raiser, lets, NEW_ARRAY(int, lets.count), NEW_ARRAY(bool, lets.count),
               NEW_ARRAY(int, lets.count)};
  for (int i = lets.count - 1; i >= 0; i--) {
    plan.everywhere[i] = lets.at[i].local && is_small_constant(lets.at[i].value);
    int user = lets.at[i].local && !plan.everywhere[i] ? only_user(&plan, i) : 0;
    if (user && reads_well_inline(lets.at[i].value, lets.at[user].value) &&
        may_delay(&plan, i, user))
      plan.user[i] = user;
    plan.root[i] = plan.user[i] ? plan.root[user] : i;
  }
  return plan;
}

/* Whether it surely has the type unit. */
static bool is_unit(const Raiser *raiser, const Expr *expr, Map *assumed) {
  Exprs leaves = expr_leaves(expr);
  bool grounded = false;
  VEC_EACH (i, leaves) {
    const Expr *leaf = leaves.at[i];
    bool is_read = leaf->kind == EXPR_READ && leaf->attribute->body;
    if (expr_never_ends(leaf) || (is_read && !map_add(assumed, leaf->attribute)))
      continue;
    grounded |= is_read ? is_unit(raiser, leaf->attribute->body, assumed)
                        : leaf->kind == EXPR_BUILD &&
                              leaf->build.constructor == raiser->raising->program->unit;
  }
  return grounded;
}

/* How often, at most, one path hands the local to something that takes it boxed. */
static int boxed_uses(const Expr *expr, const Local *local) {
  if (expr->kind == EXPR_LET)
    return boxed_uses(expr->let.value, local) + boxed_uses(expr->let.body, local);
  int most = 0;
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++) {
    int uses = boxed_uses(expr->arms.at[i].body, local);
    most = uses > most ? uses : most;
  }
  const Operation *operation = expr->kind == EXPR_PRIM ? expr->operation : NULL;
  bool computes = operation &&
                  (operation->operands == SORT_FLOAT || (operation->compares && operation->result));
  return expr->kind == EXPR_CASE ? most : computes ? 0 : expr_uses(expr, local);
}

/* ocamlopt boxes a float variable anew for each such use, where a cell held one box for all. */
static bool would_box_again(const Plan *plan, int step) {
  const Local *local = plan->lets.at[step].local;
  if (local->sort != SORT_FLOAT && expr_sort(plan->lets.at[step].value) != SORT_FLOAT)
    return false;
  int uses = 0;
  for (int i = step + 1; i < plan->lets.count; i++)
    uses += boxed_uses(plan->lets.at[i].value, local);
  return uses > 1;
}

static Phrase raise_steps(const Plan *plan, int first) {
  Raiser *raiser = plan->raiser;
  for (; plan->user[first] || plan->everywhere[first]; first++)
    map_put(&raiser->inlined, plan->lets.at[first].local, plan->lets.at[first].value);
  Step step = plan->lets.at[first];
  Phrase value = raise_node(raiser, step.value);
  if (!step.local)
    return value;
  Exprs scope = {0};
  VEC_EACH (i, plan->lets)
    if (plan->root[i] > first)
      VEC_PUSH(scope, plan->lets.at[i].value);
  Hidden hidden = {0};
  name_local(raiser, step.local, is_recursion(raiser, step.value) ? "r" : "v", scope, &hidden);
  const char *name = map_get(&raiser->names, step.local);
  Phrase rest = raise_steps(plan, first + 1);
  restore_names(raiser, hidden);
  if (would_box_again(plan, first)) {
    Phrases argument = {0};
    VEC_PUSH(argument, value);
    value = phrase_call(spell_library(raiser, "Sys.opaque_identity"), argument);
  }
  if (map_get_int(&raiser->written, step.local))
    return phrase_let(phrase_definition(doc_format("let %s", name), value), rest);
  bool unit = is_unit(raiser, step.value, &(Map){0});
  const Expr *last = VEC_LAST(plan->lets).value;
  if (unit && first + 2 == plan->lets.count && last->kind == EXPR_BUILD &&
      is_unit(raiser, last, &(Map){0}))
    return value;
  bool is_statement = name_is(step.local->name, ML_UNIT_NAME);
  if (unit || (is_statement && has_own_type(raiser, step.value, &(Map){0})))
    return phrase_sequence(value, rest);
  /* `let _` warns of a partial application, and a name that starts with `_` does not. */
  const Operation *operation = step.value->kind == EXPR_PRIM ? step.value->operation : NULL;
  const MlOpaque *origin = operation ? operation->origin : NULL;
  bool may_be_function = step.value->kind == EXPR_READ || step.value->kind == EXPR_CASE ||
                         (operation && operation->calls) ||
                         (origin && origin->kind == ML_OPAQUE_NAME);
  const char *binder = "_";
  if (may_be_function && !is_statement && !expr_sort(step.value))
    for (binder = "_unused";
         map_has(raiser->reserved, binder) || map_has(&raiser->visible, binder);)
      binder = mem_format("%s_", binder);
  return phrase_let(phrase_definition(doc_format("let %s", binder), value), rest);
}

Phrase raise_lets(Raiser *raiser, const Expr *expr) {
  Plan plan = plan_lets(raiser, expr);
  return raise_steps(&plan, 0);
}
