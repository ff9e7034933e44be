/* Upward composition: `b` of the synthesized `a` becomes one attribute, `ab`.
 *
 *   top  ->  @.r = @.L.sum   @.L = @.1.double              top  ->  @.r = @.1.sum_double
 *   cons ->  @.double = (cons (* 2 @.1) @.2.double)        cons ->  @.sum_double =
 *            @.sum = (+ @.1 @.2.sum)                                  (+ (* 2 @.1) @.2.sum_double)
 *
 * `ab` starts as the equations of `a` with `b` read on each result. Partial evaluation then meets
 * the same pair on a child, and pairs.c recognizes it. */
#include "transform/upward.h"

enum { LONGEST_REGRESS = 3 }; /* Open derivations on one producer, each with a larger consumer. */

typedef struct {
  Attribute *consumer;
  Exprs operands;
  int index;
} Consumption;

static const Expr *consume(void *context, const Expr *produced) {
  const Consumption *consumption = context;
  Lets lets = {0};
  Exprs operands = exprs_copy(consumption->operands);
  const char *name = consumption->consumer->parameters.at[consumption->index]->name;
  operands.at[consumption->index] = lets_bind(&lets, name, produced);
  return lets_then(lets, expr_read(consumption->consumer, operands));
}

static const Expr *pair_key(const Expr *consumer, int index, const Expr *producer) {
  Exprs inner = {0};
  Exprs outer = {0};
  VEC_EACH (i, producer->operands)
    VEC_PUSH(inner, expr_undefined());
  VEC_EACH (i, consumer->operands)
    VEC_PUSH(outer, i == index ? expr_read(producer->attribute, inner) : expr_undefined());
  return expr_read(consumer->attribute, outer);
}

/* The operands of the composition: the consumer's, with the producer's in place of its result. */
static Exprs joined_operands(Exprs outer, int index, Exprs inner) {
  Exprs joined = {0};
  VEC_EACH (i, outer)
    if (i == index)
      VEC_APPEND(joined, inner);
    else
      VEC_PUSH(joined, outer.at[i]);
  return joined;
}

/* What became of the producer's recursion. */
typedef enum {
  RECURSION_PEELED, /* One turn was composed, and the rest left to the producer. */
  RECURSION_TAKEN,
  RECURSION_PENDING, /* It goes on in a derivation that is still open. */
} Recursion;

static int count_reads(Exprs nodes, const Attribute *attribute) {
  int reads = 0;
  VEC_EACH (i, nodes)
    reads += nodes.at[i]->kind == EXPR_READ && nodes.at[i]->attribute == attribute;
  return reads;
}

/* Whether it goes round only where the producer built nothing, as `filter` does on its way to the
 * first element that it keeps. */
static bool only_skips(const Attribute *composed, const Attribute *producer) {
  VEC_EACH (i, producer->parameters)
    if (producer->facts->parameters[i].grows)
      return false;
  int turns = count_reads(expr_nodes(composed->body), composed);
  return turns && turns <= count_reads(expr_leaves(producer->body), producer) &&
         count_reads(expr_nodes(composed->body), producer);
}

static Recursion recursion_of(Optimizer *optimizer, Attribute *composed) {
  Attribute *producer = composed->facts->producer;
  const Attribute *cycle = facts_of(&optimizer->analysis, producer)->component;
  Attributes reached = {0};
  VEC_PUSH(reached, composed);
  Recursion recursion = RECURSION_PEELED;
  bool reads_producer = false;
  VEC_EACH (i, reached) {
    Attributes read = expr_attributes(reached.at[i]->body, false);
    VEC_EACH (j, read) {
      const Facts *facts = facts_of(&optimizer->analysis, read.at[j]);
      if (read.at[j] != composed && facts->stage != STAGE_DONE)
        return RECURSION_PENDING;
      if (facts->recursive && facts->producer && facts->producer->facts->component == cycle)
        recursion = RECURSION_TAKEN;
      if (facts->component == cycle)
        reads_producer = true;
      else if (read.at[j]->derived && VEC_FIND(reached, read.at[j]) < 0)
        VEC_PUSH(reached, read.at[j]);
    }
  }
  if (!reads_producer)
    return RECURSION_TAKEN;
  return only_skips(composed, producer) ? RECURSION_PEELED : recursion;
}

static void judge(Optimizer *optimizer, Derivation *derivation) {
  Attribute *composed = derivation->attribute;
  Facts *facts = composed->facts;
  optimizer_set_stage(optimizer, composed, STAGE_JUDGING);
  Recursion recursion = facts->regresses ? RECURSION_PEELED : recursion_of(optimizer, composed);
  const Derivation *split =
      recursion == RECURSION_TAKEN ? downward_split(optimizer, composed) : NULL;
  if (split) {
    derivation->result = expr_instantiate(split->result, split->attribute->parameters,
                                          exprs_of_locals(composed->parameters));
    optimizer_credit(composed, split->attribute);
  }
  facts->cells += facts->closures;
  bool gains = facts->cells > 0 || recursion == RECURSION_PENDING || !optimizer->checked;
  if (recursion == RECURSION_PEELED || !gains) {
    optimizer_note_obstacle(optimizer, gains ? OBSTACLE_SHAPE : OBSTACLE_NO_GAIN, facts->producer,
                            facts->consumer);
    derivation->result = NULL;
  } else if (!split && !reduce_merge(optimizer, composed, facts->consumer)) {
    reduce_merge(optimizer, composed, facts->producer);
  }
  optimizer_note_removed(composed, facts->producer);
  optimizer_set_stage(optimizer, composed, STAGE_DONE);
}

static const Attribute *unspecialized(const Attribute *attribute) {
  while (attribute->derived && attribute->facts->consumer && !attribute->facts->producer)
    attribute = attribute->facts->consumer;
  return attribute;
}

static const char *joined_name(const Attribute *consumer, const Attribute *producer) {
  consumer = unspecialized(consumer);
  producer = unspecialized(producer);
  if (!consumer->name || !producer->name || !consumer->body)
    return producer->name ? producer->name : consumer->name;
  return mem_format("%s_%s", consumer->name, producer->name);
}

/* How many compositions went into `attribute`, or into what it reads if it is a helper. */
static int compositions(Attribute *attribute) {
  int most = facts_stored(attribute)->compositions;
  Attributes read =
      attribute->anonymous ? expr_attributes(attribute->body, false) : (Attributes){0};
  VEC_EACH (i, read)
    if (facts_stored(read.at[i])->compositions > most)
      most = read.at[i]->facts->compositions;
  return most;
}

/* `let r = a(x) in b(r)` with the equations of `b`; reduction then moves `a` to where `r` is used.
 */
static const Expr *consumer_first(const Expr *definition) {
  const Expr *read = definition->let.body;
  const Expr *body =
      expr_instantiate(read->attribute->body, read->attribute->parameters, read->operands);
  return expr_instantiate(expr_let(definition->let.local, definition->let.value, body), (Locals){0},
                          (Exprs){0});
}

static Derivation *derive(Optimizer *optimizer, const Expr *key, int index, bool delays) {
  Attribute *consumer = key->attribute;
  Attribute *producer = key->operands.at[index]->attribute;
  Exprs inner = exprs_of_locals(locals_like(producer->parameters));
  Consumption consumption = {consumer, exprs_of_locals(locals_like(consumer->parameters)), index};
  Exprs joined = joined_operands(consumption.operands, index, inner);
  Locals parameters = {0};
  VEC_EACH (i, joined)
    VEC_PUSH(parameters, joined.at[i]->local);
  const Expr *definition = consume(&consumption, expr_read(producer, inner));
  Attribute *composed = optimizer_open(optimizer, joined_name(consumer, producer), parameters,
                                       effects_of(&optimizer->analysis, definition));
  composed->definition = definition;
  composed->result = consumer->result;
  composed->facts->producer = producer;
  composed->facts->consumer = consumer;
  composed->facts->compositions = compositions(consumer) + 1;
  composed->body =
      delays ? consumer_first(definition)
             : expr_rewrite_leaves(expr_instantiate(producer->body, producer->parameters, inner),
                                   consume, &consumption);
  Derivation *derivation = optimizer_remember(optimizer, key, composed);
  optimizer_observe(optimizer, "upward composition", composed);
  settle(optimizer, composed);
  judge(optimizer, derivation);
  return derivation;
}

static bool outgrows(Attribute *newer, Attribute *older) {
  return compositions(newer) > compositions(older) ||
         (newer->anonymous && older->anonymous && newer->body->size > older->body->size);
}

/* A producer that consumes its own result, as in `@.a = @.2.a.f`, turns `b` of `a` into `bf` of
 * `a`, then `bff` of `a`, and so on. If that is happening, dooms the derivations on the way. */
static bool regresses(Optimizer *optimizer, Attribute *consumer, const Attribute *producer) {
  Attributes chain = {0};
  for (int i = optimizer->derivations.count - 1; i >= 0; i--) {
    Attribute *open = optimizer->derivations.at[i]->attribute;
    if (open->facts->stage != STAGE_OPEN || open->facts->producer != producer)
      continue;
    if (open->facts->regresses)
      return true;
    if (outgrows(consumer, open->facts->consumer)) {
      consumer = open->facts->consumer;
      VEC_PUSH(chain, open);
    }
  }
  for (int i = 0; chain.count >= LONGEST_REGRESS && i < chain.count; i++)
    chain.at[i]->facts->regresses = true;
  return chain.count >= LONGEST_REGRESS;
}

const Expr *compose_reads(Composer *composer, const Expr *consumer, int index,
                          const Expr *producer) {
  Optimizer *optimizer = composer->optimizer;
  const Expr *key = pair_key(consumer, index, producer);
  Derivation *derivation = optimizer_recall(optimizer, key);
  bool may_derive = !consumer->attribute->body || optimizer_may_unfold(consumer->attribute);
  if (!derivation && may_derive && optimizer_has_room(optimizer) &&
      !regresses(optimizer, consumer->attribute, producer->attribute))
    derivation = derive(optimizer, key, index, composer->delays);
  if (!derivation || !derivation->result)
    return NULL;
  return optimizer_use(composer->host, derivation,
                       joined_operands(consumer->operands, index, producer->operands));
}

bool compose_was_tried(Optimizer *optimizer, const Expr *consumer, int index,
                       const Expr *producer) {
  return optimizer_recall(optimizer, pair_key(consumer, index, producer)) != NULL;
}
