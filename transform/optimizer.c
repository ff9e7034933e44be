/* The budget, the table of derivations and the record of what they gained. */
#include "transform/optimizer.h"

enum { DEEPEST_DERIVATION = 12 };

Optimizer optimizer_new(ClosedProgram *program, const TransformOptions *options) {
  return (Optimizer){.analysis = {.program = program},
                     .program = program,
                     .options = options,
                     .checked = options->passes == PASS_ALL};
}

bool optimizer_has_room(Optimizer *optimizer) {
  if (optimizer->steps > 0 && optimizer->attributes > 0)
    return optimizer->depth < DEEPEST_DERIVATION;
  optimizer_note_obstacle(optimizer, OBSTACLE_BUDGET, NULL, NULL);
  return false;
}

Attribute *optimizer_open(Optimizer *optimizer, const char *name, Locals parameters,
                          Effects effects) {
  const Focus *focus = optimizer->options->focus;
  bool is_chosen = focus && focus->name && optimizer->depth == 1 && !optimizer->finishing;
  Attribute *attribute = attribute_new(is_chosen ? focus->name : name, parameters);
  attribute->derived = true;
  attribute->narrow = optimizer->program->strict; /* The guard may go on with its definition. */
  Facts *facts = facts_stored(attribute);
  facts->effects = effects;
  facts->recursive = true;
  facts->component = attribute;
  optimizer->attributes--;
  optimizer_set_stage(optimizer, attribute, STAGE_OPEN);
  return attribute;
}

void optimizer_set_stage(Optimizer *optimizer, Attribute *attribute, Stage stage) {
  Facts *facts = facts_stored(attribute);
  facts->stage = stage;
  facts->final = false;
  optimizer->analysis.epoch++;
}

/* Keys are trees: their operands need not be atoms. */
static bool same_key(const Expr *a, const Expr *b) {
  if (!expr_same_head(a, b))
    return false;
  VEC_EACH (i, a->operands)
    if (!same_key(a->operands.at[i], b->operands.at[i]))
      return false;
  return true;
}

Derivation *optimizer_recall(Optimizer *optimizer, const Expr *key) {
  VEC_EACH (i, optimizer->derivations)
    if (same_key(optimizer->derivations.at[i]->key, key))
      return optimizer->derivations.at[i];
  return NULL;
}

const Expr *read_own_parameters(Attribute *attribute) {
  return expr_read(attribute, exprs_of_locals(attribute->parameters));
}

Derivation *optimizer_remember(Optimizer *optimizer, const Expr *key, Attribute *attribute) {
  Derivation *derivation = NEW(Derivation);
  *derivation = (Derivation){key, attribute, read_own_parameters(attribute)};
  VEC_PUSH(optimizer->derivations, derivation);
  return derivation;
}

/* The input's attribute that gives `attribute` its results, or else its recursion. */
static Attribute *original_of(Attribute *attribute, bool for_results) {
  while (attribute && attribute->derived) {
    const Facts *facts = attribute->facts;
    attribute = for_results || !facts->producer ? facts->consumer : facts->producer;
  }
  return attribute;
}

void optimizer_note_removed(Attribute *host, Attribute *producer) {
  producer = original_of(producer, true);
  if (producer && VEC_FIND(host->facts->removed, producer) < 0)
    VEC_PUSH(host->facts->removed, producer);
}

void optimizer_credit(Attribute *host, Attribute *derived) {
  enum { PLENTY = 1 << 20 };
  const Facts *facts = derived->facts;
  if (facts->stage != STAGE_DONE || derived == host)
    return;
  host->facts->discards |= facts->discards;
  if (host->facts->cells < PLENTY)
    host->facts->cells += facts->cells;
  VEC_EACH (i, facts->removed)
    optimizer_note_removed(host, facts->removed.at[i]);
}

const Expr *optimizer_use(Attribute *host, const Derivation *derivation, Exprs operands) {
  optimizer_credit(host, derivation->attribute);
  return expr_instantiate(derivation->result, derivation->attribute->parameters, operands);
}

void optimizer_note_obstacle(Optimizer *optimizer, ObstacleKind kind, Attribute *producer,
                             Attribute *consumer) {
  if (kind > optimizer->obstacle.kind)
    optimizer->obstacle =
        (Obstacle){kind, original_of(producer, true), original_of(consumer, false)};
}

void optimizer_observe(Optimizer *optimizer, const char *step, Attribute *changed) {
  if (optimizer->options->observe)
    optimizer->options->observe(optimizer->options->context, step, changed);
}

const Focus *optimizer_focus(const Optimizer *optimizer, const Attribute *host) {
  return host->derived ? NULL : optimizer->options->focus;
}

bool optimizer_may_unfold(Attribute *attribute) {
  return attribute->body && !attribute->pinned && facts_stored(attribute)->stage == STAGE_DONE;
}

static bool is_derived(const Attribute *attribute) {
  return attribute->derived;
}

Attributes optimizer_derived(const Expr *expr) {
  Attributes reached = expr_reach(expr, false, is_derived);
  Attributes derived = {0};
  VEC_EACH (i, reached)
    if (reached.at[i]->derived)
      VEC_PUSH(derived, reached.at[i]);
  return derived;
}
