/* The recognition rule of upward composition: finds a producer and the consumer of its result.
 *
 *   @.r = @.L.b   @.L = @.1.a                  @.r = @.1.b_a
 *
 * In a strict program the two reads must be able to stand side by side without passing an effect;
 * nothing else is ever reordered. */
#include "transform/upward.h"

enum { LONG_PIPELINE = 6 }; /* Stages between its producer and its consumer. */

/* A `case` or a child as the read of a helper attribute, whose parameters are its free locals. */
static const Expr *as_read(Optimizer *optimizer, const Expr *node) {
  if (optimizer->program->strict)
    optimizer->steps -= node->size;
  Locals free_locals = expr_free_locals(node);
  Locals parameters = locals_like(free_locals);
  Attribute *helper = attribute_new(NULL, parameters);
  helper->anonymous = true;
  helper->body = expr_instantiate(node, free_locals, exprs_of_locals(parameters));
  helper->definition = helper->body;
  Exprs operands = exprs_of_locals(free_locals);
  VEC_EACH (i, optimizer->helpers) {
    Exprs reordered;
    if (attribute_equal(helper, optimizer->helpers.at[i], &reordered)) {
      Map renaming = renaming_of(parameters, operands);
      return expr_read(optimizer->helpers.at[i], atoms_rename(&renaming, reordered));
    }
  }
  VEC_PUSH(optimizer->helpers, helper);
  return expr_read(helper, operands);
}

/* The most times that one path uses the local. */
static int uses_on_path(const Expr *expr, const Local *local) {
  if (expr->kind == EXPR_LET)
    return uses_on_path(expr->let.value, local) + uses_on_path(expr->let.body, local);
  if (expr->kind != EXPR_CASE)
    return expr_uses(expr, local);
  int most = 0;
  VEC_EACH (i, expr->arms) {
    int uses = uses_on_path(expr->arms.at[i].body, local);
    most = uses > most ? uses : most;
  }
  return most + expr_is_local(expr->operands.at[0], local);
}

/* Whether the producer can run where the consumer at last uses its result, and then only once. */
static bool may_wait(Optimizer *optimizer, const Expr *consumer, int index, const Expr *producer) {
  const Attribute *attribute = consumer->attribute;
  return optimizer_may_unfold(consumer->attribute) &&
         uses_on_path(attribute->body, attribute->parameters.at[index]) == 1 &&
         effects_swap(effects_of(&optimizer->analysis, producer),
                      effects_of(&optimizer->analysis, consumer));
}

/* The one operand of `node` that is `local` and is looked into, or -1. */
static int consumed_operand(Composer *composer, const Expr *node, Step producer) {
  int index = 0;
  while (index < node->operands.count && !expr_is_local(node->operands.at[index], producer.local))
    index++;
  if (index == node->operands.count || node->kind == EXPR_BUILD || node->kind == EXPR_PRIM)
    return -1;
  if (node->kind != EXPR_READ)
    return composer->delays ? -1 : index;
  Optimizer *optimizer = composer->optimizer;
  Attribute *consumer = node->attribute;
  const Facts *facts = facts_of(&optimizer->analysis, consumer);
  if (consumer->pinned || !facts->parameters[index].inspected || facts->stage == STAGE_OPEN)
    return -1;
  bool is_kept = facts->recursive && facts->parameters[index].fixed;
  if (composer->delays)
    return is_kept && expr_uses(node, producer.local) == 1 &&
                   may_wait(optimizer, node, index, producer.value)
               ? index
               : -1;
  if (is_kept && expr_uses(node, producer.local) == 1 &&
      compose_was_tried(optimizer, node, index, producer.value))
    return index;
  if (expr_uses(node, producer.local) > 1 || is_kept) {
    optimizer_note_obstacle(optimizer, OBSTACLE_REVISITED, producer.value->attribute, consumer);
    return -1;
  }
  bool needed = optimizer->program->strict || facts_needs(node, producer.local);
  return needed ? index : -1;
}

static const Expr *compose_nodes(Composer *composer, const Expr *consumer, int index,
                                 const Expr *producer) {
  if (consumer->kind != EXPR_READ) {
    const Local *tree = consumer->operands.at[0]->local;
    consumer = as_read(composer->optimizer, consumer);
    for (index = 0; !expr_is_local(consumer->operands.at[index], tree);)
      index++;
    return compose_reads(composer, consumer, index, producer);
  }
  /* A consumer with an accumulator composes into loops, and needs no stack where it does not. */
  const Expr *accumulating = accumulate(composer->optimizer, consumer);
  const Expr *composed =
      accumulating ? compose_reads(composer, accumulating, index, producer) : NULL;
  return composed ? composed : compose_reads(composer, consumer, index, producer);
}

/* Where the steps `from` and `to` can stand side by side: the producer may move down past the
 * steps before that place, and the consumer up past those from it on. Gives -1 if nowhere. */
static int meeting_place(Analysis *analysis, Lets lets, int from, int to) {
  Effects producing = effects_of(analysis, lets.at[from].value);
  int place = from + 1;
  while (place < to && effects_swap(producing, effects_of(analysis, lets.at[place].value)))
    place++;
  Effects consuming = place < to ? effects_of(analysis, lets.at[to].value) : 0;
  for (int i = place; i < to; i++)
    if (expr_mentions(lets.at[to].value, lets.at[i].local) ||
        !effects_swap(effects_of(analysis, lets.at[i].value), consuming))
      return -1;
  return place;
}

/* Whether running `attribute` twice repeats nothing but the building of its cells. */
static bool only_builds(const Attribute *attribute) {
  Exprs nodes = expr_nodes(attribute->body);
  Exprs leaves = expr_leaves(attribute->body);
  VEC_EACH (i, nodes)
    if (nodes.at[i]->kind == EXPR_PRIM ||
        (nodes.at[i]->kind == EXPR_READ && nodes.at[i]->attribute != attribute))
      return false;
  VEC_EACH (i, leaves)
    if (leaves.at[i]->kind != EXPR_BUILD)
      return false;
  /* Each cell must hold the next one, or the elements would be built anew for each reader. */
  int cells = 0;
  VEC_EACH (i, nodes)
    cells += nodes.at[i]->kind == EXPR_BUILD;
  return cells == leaves.count;
}

/* How many steps read the producer at `from`; -1 if one does anything else with it. */
static int count_readers(Lets lets, int from, const Attribute *consumer) {
  int readers = 0;
  for (int i = from + 1; i < lets.count; i++) {
    const Expr *node = lets.at[i].value;
    if (!expr_mentions(node, lets.at[from].local))
      continue;
    if (readers++ && (node->kind != EXPR_READ || node->attribute != consumer))
      return -1;
  }
  return readers;
}

static const Expr *replace_pair(Lets lets, int from, int to, int place, const Expr *composed) {
  bool shared = false;
  for (int i = to + 1; i < lets.count; i++)
    shared |= expr_mentions(lets.at[i].value, lets.at[from].local);
  Local *result = lets.at[to].local ? lets.at[to].local : local_new(NULL);
  Lets steps = {0};
  VEC_EACH (i, lets) {
    if (i == place)
      VEC_PUSH(steps, ((Step){result, composed}));
    if (i != to && (i != from || shared))
      VEC_PUSH(steps, lets.at[i]);
  }
  return lets.at[to].local ? lets_expr(steps, 0) : lets_then(steps, expr_local(result));
}

/* The `let`s with the producer at `from` composed with all its readers at once, or NULL. */
static const Expr *compose_tupled(Composer *composer, Lets lets, int from) {
  Optimizer *optimizer = composer->optimizer;
  Step step = lets.at[from];
  Lets before = {0};
  for (int i = 0; i < from; i++)
    VEC_PUSH(before, lets.at[i]);
  int first = from + 1;
  Effects producing = effects_of(&optimizer->analysis, step.value);
  for (; !expr_mentions(lets.at[first].value, step.local) &&
         effects_swap(producing, effects_of(&optimizer->analysis, lets.at[first].value));
       first++)
    VEC_PUSH(before, lets.at[first]);
  TupledConsumer tupled;
  if (!tuple_readers(optimizer, step, lets_expr(lets, first), &tupled))
    return NULL;
  const Expr *consumer = as_read(optimizer, tupled.body);
  int index = 0;
  while (!expr_is_local(consumer->operands.at[index], step.local))
    index++;
  consumer = expr_with_operands(consumer, atoms_rename(&tupled.fillers, consumer->operands));
  const Expr *composed = compose_reads(composer, consumer, index, step.value);
  optimizer->tupled |= composed && !composer->host->derived;
  VEC_APPEND(before, tupled.before);
  return composed ? lets_then(before, composed) : NULL;
}

/* The `let`s with the producer at `from` composed with its first reader, or NULL. */
static const Expr *compose_step(Composer *composer, Lets lets, int from) {
  Optimizer *optimizer = composer->optimizer;
  Step step = lets.at[from];
  if (step.value->kind != EXPR_READ || !optimizer_may_unfold(step.value->attribute))
    return NULL;
  Attribute *producer = step.value->attribute;
  const Facts *facts = facts_of(&optimizer->analysis, producer);
  int to = from + 1;
  while (to < lets.count && !expr_mentions(lets.at[to].value, step.local))
    to++;
  if (to == lets.count)
    return NULL;
  const Expr *node = lets.at[to].value;
  Attribute *consumer = node->kind == EXPR_READ ? node->attribute : NULL;
  const Focus *focus = optimizer_focus(optimizer, composer->host);
  if (focus ? producer != focus->producer || consumer != focus->attribute
            : !facts->produces || !facts->recursive)
    return NULL;
  const Expr *together = composer->delays || focus ? NULL : compose_tupled(composer, lets, from);
  if (together)
    return together;
  int index = consumed_operand(composer, node, step);
  if (index < 0)
    return NULL;
  int readers = count_readers(lets, from, consumer);
  if (readers != 1 && (readers < 0 || optimizer->program->strict || !only_builds(producer))) {
    optimizer_note_obstacle(optimizer, OBSTACLE_SHARED, producer, consumer);
    return NULL;
  }
  int place = meeting_place(&optimizer->analysis, lets, from, to);
  if (place < 0) {
    optimizer_note_obstacle(optimizer, OBSTACLE_EFFECTS, producer, consumer);
    return NULL;
  }
  const Expr *composed = compose_nodes(composer, node, index, step.value);
  return composed ? replace_pair(lets, from, to, place, composed) : NULL;
}

/* Whether the step turns the result of the step before it into another structure, piece by piece.
 */
static bool is_middle_stage(Optimizer *optimizer, Lets lets, int at) {
  const Expr *read = lets.at[at].value;
  if (read->kind != EXPR_READ || !optimizer_may_unfold(read->attribute))
    return false;
  const Facts *facts = facts_of(&optimizer->analysis, read->attribute);
  bool follows = false;
  VEC_EACH (i, read->operands) {
    if (facts->parameters[i].grows)
      return false;
    follows |=
        facts->parameters[i].drives && expr_is_local(read->operands.at[i], lets.at[at - 1].local);
  }
  return follows && facts->recursive && facts->produces;
}

/* The `let`s with its last long pipeline composed two stages at a time, or NULL. A consumer that
 * took in stage after stage would be copied for each, in time by the square of their number. */
static const Expr *halve_pipeline(Composer *composer, Lets lets) {
  int last = lets.count - 1, first = last;
  for (; first > 0; first--) {
    if (is_middle_stage(composer->optimizer, lets, first))
      continue;
    if (last - first >= LONG_PIPELINE)
      break;
    last = first - 1;
  }
  const Expr *halved = NULL;
  for (int from = last - 1; last - first >= LONG_PIPELINE && from > first; from -= 2) {
    const Expr *composed = compose_step(composer, lets, from);
    if (!composed)
      continue;
    halved = composed;
    lets = lets_of(halved);
  }
  return halved;
}

/* Composes the last pair of each chain, so that a pipeline fuses from its consumer backwards. */
static const Expr *compose_lets(void *context, const Expr *expr) {
  Lets lets = lets_of(expr);
  const Expr *halved = lets.count > LONG_PIPELINE ? halve_pipeline(context, lets) : NULL;
  if (halved)
    return halved;
  for (int from = lets.count - 2; from >= 0; from--) {
    const Expr *composed = compose_step(context, lets, from);
    if (composed)
      return composed;
  }
  bool changed = false;
  VEC_EACH (i, lets) {
    const Expr *node = lets.at[i].value;
    if (node->kind == EXPR_CASE)
      lets.at[i].value = expr_rewrite_arms(node, compose_lets, context);
    changed |= lets.at[i].value != node;
  }
  return changed ? lets_expr(lets, 0) : expr;
}

const Expr *compose_upward(Optimizer *optimizer, Attribute *host, const Expr *body) {
  return optimizer->finishing ? body : compose_lets(&(Composer){optimizer, host, false}, body);
}

const Expr *delay_producers(Optimizer *optimizer, Attribute *host, const Expr *body) {
  bool applies = optimizer->program->strict && !optimizer->finishing;
  return applies ? compose_lets(&(Composer){optimizer, host, true}, body) : body;
}
