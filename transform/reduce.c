/* Reduction: drops what is not needed, and merges attributes that are the same.
 *
 *   top ->  @.r = (+ @.1 6)   @.L = (factorial 3)              top ->  @.r = (+ @.1 6)
 *
 * It also moves a local into the branches that need it, so that the others do not pay for it and
 * a producer stands next to its consumer. A cell that is dropped is what counts as a gain. */
#include "transform/optimizer.h"

enum { LARGEST_CONSTANT = 1000 };

typedef struct {
  Analysis *analysis;
  Facts *gains;
} Reducer;

static void count_gain(Reducer *reducer, const Expr *dropped) {
  reducer->gains->discards |= dropped->kind != EXPR_BUILD && !expr_is_atom(dropped);
  if (dropped->kind != EXPR_BUILD ||
      (dropped->build.cell != CELL_ALLOCATED && dropped->build.cell != CELL_TRANSIENT) ||
      (reducer->analysis->program->strict && facts_constant(dropped, LARGEST_CONSTANT)))
    return;
  if (dropped->build.constructor->calls)
    reducer->gains->closures++;
  else
    reducer->gains->cells++;
}

/* Whether a cell that is dropped may be all that gave a child its type, as in `[x; 1]`. */
static bool types_a_child(const Expr *cell, const Expr *rest) {
  if (cell->kind != EXPR_BUILD || cell->build.constructor->siblings < 2)
    return false;
  int telling = 0;
  bool is_lost = false;
  VEC_EACH (i, cell->operands) {
    const Expr *child = cell->operands.at[i];
    if (child->kind == EXPR_BUILD || atom_value(child)->kind == EXPR_READ)
      continue;
    telling++;
    is_lost |=
        child->kind == EXPR_LOCAL && !child->local->value && !expr_mentions(rest, child->local);
  }
  return is_lost && telling > 1;
}

/* Such a read is worth copying to every arm: there it can be a tail call, or be composed. */
static bool is_recursion(Reducer *reducer, const Expr *value) {
  if (value->kind != EXPR_READ)
    return false;
  const Facts *facts = facts_of(reducer->analysis, value->attribute);
  return facts->recursive && (facts->produces || value->attribute->derived);
}

static const Expr *place(Reducer *reducer, Step step, const Expr *rest);

/* `node`, a `case` that does not test the step's local, with the step in its arms; or NULL. */
static const Expr *place_in_arms(Reducer *reducer, Step step, const Expr *node) {
  int users = 0;
  VEC_EACH (i, node->arms)
    users += expr_mentions(node->arms.at[i].body, step.local);
  bool droppable = effects_droppable(effects_of(reducer->analysis, step.value));
  bool saves = droppable && users < node->arms.count && (users == 1 || step.value->size == 1);
  if (!users || !(saves || is_recursion(reducer, step.value)))
    return NULL;
  Arms arms = {0};
  VEC_EACH (i, node->arms) {
    Arm arm = node->arms.at[i];
    if (!droppable || expr_mentions(arm.body, step.local))
      arm.body = place(reducer, step, arm.body);
    else if (step.value->kind == EXPR_BUILD)
      count_gain(reducer, step.value);
    VEC_PUSH(arms, arm);
  }
  return expr_case(node->operands.at[0], arms);
}

/* `rest` with the step moved into the one `case` that uses it; or NULL. */
static const Expr *sink(Reducer *reducer, Step step, Effects effects, const Expr *rest) {
  const Expr *next = rest->kind == EXPR_LET ? rest->let.value : rest;
  if (!expr_mentions(next, step.local)) {
    if (next == rest || (effects && !effects_swap(effects, effects_of(reducer->analysis, next))))
      return NULL;
    const Expr *body = sink(reducer, step, effects, rest->let.body);
    return body ? expr_let(rest->let.local, next, body) : NULL;
  }
  if (next->kind != EXPR_CASE || expr_is_local(next->operands.at[0], step.local) ||
      (next != rest && expr_mentions(rest->let.body, step.local)))
    return NULL;
  const Expr *placed = place_in_arms(reducer, step, next);
  return placed && next != rest ? expr_let(rest->let.local, placed, rest->let.body) : placed;
}

/* The step and then `rest`, both reduced. */
static const Expr *place(Reducer *reducer, Step step, const Expr *rest) {
  if (expr_is_local(rest, step.local))
    return step.value;
  Effects effects = effects_of(reducer->analysis, step.value);
  if (expr_mentions(rest, step.local)) {
    const Expr *sunk = sink(reducer, step, effects, rest);
    if (sunk)
      return sunk;
  } else if (effects_droppable(effects)) {
    count_gain(reducer, step.value);
    reducer->gains->discards |= types_a_child(step.value, rest);
    return rest;
  }
  return expr_let(step.local, step.value, rest);
}

/* A test is not needed if all its arms are the same, or if they only repeat its answer. */
static const Expr *reduce_case(const ClosedProgram *program, const Expr *node) {
  if (!node->arms.count)
    return node;
  bool same = true;
  bool echo = true;
  const Expr *first = node->arms.at[0].body;
  VEC_EACH (i, node->arms) {
    const Arm *arm = &node->arms.at[i];
    same = same && (i == 0 || expr_equal(first, arm->body));
    for (int j = 0; same && j < arm->children.count; j++)
      same = !expr_mentions(arm->body, arm->children.at[j]);
    echo = echo && (arm->constructor == program->truth[0] || arm->constructor == program->truth[1]);
    echo =
        echo && arm->body->kind == EXPR_BUILD && arm->body->build.constructor == arm->constructor;
  }
  return same ? first : echo ? node->operands.at[0] : node;
}

static const Expr *reduce_expr(void *context, const Expr *expr) {
  Reducer *reducer = context;
  if (expr->kind == EXPR_CASE) {
    const Expr *node = expr_rewrite_arms(expr, reduce_expr, reducer);
    const Expr *reduced = reduce_case(reducer->analysis->program, node);
    reducer->gains->discards |= reduced != node && node->arms.count > 1;
    return reduced;
  }
  if (expr->kind != EXPR_LET)
    return expr;
  const Expr *rest = reduce_expr(reducer, expr->let.body);
  Lets lets = lets_of(reduce_expr(reducer, expr->let.value));
  VEC_LAST(lets).local = expr->let.local;
  for (int i = lets.count - 1; i >= 0; i--)
    rest = place(reducer, lets.at[i], rest);
  return rest;
}

const Expr *reduce(Optimizer *optimizer, Attribute *host, const Expr *body) {
  const Expr *reduced = reduce_expr(&(Reducer){&optimizer->analysis, host->facts}, body);
  return expr_equal(reduced, body) ? body : reduced;
}

bool reduce_merge(Optimizer *optimizer, Attribute *attribute, Attribute *other) {
  Exprs operands;
  if (!other || other == attribute || other->narrow || !optimizer_may_unfold(other) ||
      !attribute_equal(attribute, other, &operands))
    return false;
  attribute->body = expr_read(other, operands);
  optimizer_set_stage(optimizer, attribute, attribute->facts->stage);
  return true;
}

/* `originals` maps an attribute to a read of its equal, over its own parameters. */
static const Expr *read_original(void *originals, const Expr *node) {
  const Expr *read = node->kind == EXPR_READ ? map_get(originals, node->attribute) : NULL;
  return read ? expr_instantiate(read, node->attribute->parameters, node->operands) : node;
}

void reduce_duplicates(Attributes attributes) {
  Map originals = {0};
  /* Attributes that read equal ones become equal in their turn. */
  for (int known = -1; known < originals.entries.count;) {
    known = originals.entries.count;
    VEC_EACH (i, attributes)
      for (int j = 0; j < i && !map_has(&originals, attributes.at[i]); j++) {
        Attribute *copy = attributes.at[i], *original = attributes.at[j];
        Exprs operands;
        if (!copy->pinned && !original->pinned && !map_has(&originals, original) &&
            attribute_equal(copy, original, &operands))
          map_put(&originals, copy, expr_read(original, operands));
      }
    VEC_EACH (i, attributes)
      attributes.at[i]->body = expr_rewrite(attributes.at[i]->body, read_original, &originals);
  }
}
