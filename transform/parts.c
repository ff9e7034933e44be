/* The second half of downward composition: the parts of a split attribute get their equations,
 * identity elimination removes most of them, and the one that is left gets a definition. */
#include "transform/downward.h"

/* How often the accumulator may have been consumed so far on a path, as a set. */
enum { NOT_YET = 1, ONCE = 2 };

typedef struct {
  const Split *split;
  const Local *accumulator;
  Effects consuming;
  ObstacleKind obstacle;
} Checker;

static bool is_consumption(Consumer consumer, const Expr *node, const Local *accumulator) {
  return node->kind == EXPR_READ && node->attribute == consumer.attribute &&
         expr_is_local(node->operands.at[consumer.subject], accumulator) &&
         expr_uses(node, accumulator) == 1;
}

/* `before` gathers the effects on the way. Gives the counts at the end of `expr`. */
static int check_paths(Checker *checker, const Expr *expr, int counts, Effects *before) {
  const Split *split = checker->split;
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    counts = check_paths(checker, expr->let.value, counts, before);
  if (expr->kind == EXPR_CASE && !expr_is_local(expr->operands.at[0], checker->accumulator)) {
    Effects at_test = *before;
    int after = 0;
    VEC_EACH (i, expr->arms) {
      Effects in_arm = at_test;
      after |= check_paths(checker, expr->arms.at[i].body, counts, &in_arm);
      *before |= in_arm;
    }
    return after;
  }
  Effects effects = effects_of(&split->optimizer->analysis, expr);
  bool consumes = is_consumption(split->consumer, expr, checker->accumulator);
  bool raises = expr_never_ends(expr) || expr->kind == EXPR_UNDEFINED;
  if ((consumes || raises) ? counts & ONCE : false)
    checker->obstacle = OBSTACLE_NOT_ONCE;
  if (!consumes && expr_mentions(expr, checker->accumulator))
    checker->obstacle = OBSTACLE_NOT_ONCE;
  bool hoisted_badly = split->carrier == CARRIER_RESULT && (consumes || raises) &&
                       !effects_swap(raises ? *before | effects : *before, checker->consuming);
  bool lost = split->carrier >= 0 && !consumes && (counts & ONCE) && !effects_droppable(effects);
  if (!checker->obstacle && (hoisted_badly || lost))
    checker->obstacle = OBSTACLE_EFFECTS;
  *before |= effects;
  return raises ? 0 : consumes ? ONCE : counts;
}

/* The equations up to the consumption, with one of its operands as the result. */
typedef struct {
  const Split *split;
  const Local *accumulator;
  int operand;
} Projection;

static const Expr *project(void *context, const Expr *expr) {
  const Projection *projection = context;
  if (!expr_mentions(expr, projection->accumulator))
    return expr;
  if (expr->kind == EXPR_CASE)
    return expr_rewrite_arms(expr, project, context);
  if (expr->kind == EXPR_LET)
    return expr_mentions(expr->let.value, projection->accumulator)
               ? project(context, expr->let.value)
               : expr_let(expr->let.local, expr->let.value, project(context, expr->let.body));
  return projection->operand == projection->split->consumer.subject
             ? expr_build(projection->split->optimizer->program->unit, (Exprs){0})
             : expr->operands.at[projection->operand];
}

static const Expr *take_as_given(void *context, const Expr *node) {
  const Projection *projection = context;
  Consumer consumer = projection->split->consumer;
  return is_consumption(consumer, node, projection->accumulator)
             ? node->operands.at[consumer.subject]
             : node;
}

ObstacleKind member_take_apart(const Split *split, Member *member) {
  const Attribute *trial = member->trial;
  const Local *accumulator = trial->parameters.at[member->index];
  Checker checker = {split, accumulator, .obstacle = OBSTACLE_NONE};
  checker.consuming =
      effects_of(&split->optimizer->analysis, read_own_parameters(split->consumer.attribute));
  if (check_paths(&checker, trial->body, NOT_YET, &(Effects){0}) != ONCE)
    return OBSTACLE_NOT_ONCE;
  if (checker.obstacle)
    return checker.obstacle;
  Projection projection = {split, accumulator, 0};
  member->result->body =
      expr_instantiate(expr_rewrite(trial->body, take_as_given, &projection), trial->parameters,
                       exprs_of_locals(member->result->parameters));
  Locals others = {0};
  VEC_EACH (i, trial->parameters)
    if (i != member->index)
      VEC_PUSH(others, trial->parameters.at[i]);
  VEC_EACH (j, member->handed) {
    Attribute *part = member->handed.at[j];
    projection.operand = j;
    if (part)
      part->body = expr_instantiate(project(&projection, trial->body), others,
                                    exprs_of_locals(part->parameters));
  }
  return OBSTACLE_NONE;
}

static Attribute *part_of(const Member *member, int part) {
  return part == CARRIER_RESULT ? member->result : member->handed.at[part];
}

/* The parameter that a part was proved to equal, or -1. */
static int identity_of(const Attribute *part) {
  return part->body->kind == EXPR_LOCAL ? VEC_FIND(part->parameters, part->body->local) : -1;
}

static bool is_left(const Split *split, int part) {
  VEC_EACH (i, split->members) {
    const Attribute *attribute = part_of(split->members.at[i], part);
    if (attribute && (part == split->carrier || identity_of(attribute) < 0))
      return true;
  }
  return false;
}

/* Constants that the consumer might treat as the end of its input. */
static Exprs possible_ends(const Split *split) {
  Exprs ends = {0};
  if (split->given && expr_is_atom(split->given) && split->given->kind == EXPR_BUILD)
    VEC_PUSH(ends, split->given);
  const Attribute *consumer = split->consumer.attribute;
  Exprs nodes = consumer->body ? expr_nodes(consumer->body) : (Exprs){0};
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (node->kind != EXPR_CASE ||
        !expr_is_local(node->operands.at[0], consumer->parameters.at[split->consumer.subject]))
      continue;
    VEC_EACH (j, node->arms)
      if (node->arms.at[j].constructor && !node->arms.at[j].constructor->arity)
        VEC_PUSH(ends, expr_build(node->arms.at[j].constructor, (Exprs){0}));
  }
  return ends;
}

/* What the consumer gives on `end`: the index of an operand, its subject for a constant, or -1. */
static int result_on(const Split *split, const Expr *end) {
  Consumer consumer = split->consumer;
  Locals inherited = locals_like(consumer.attribute->parameters);
  Exprs operands = exprs_of_locals(inherited);
  operands.at[consumer.subject] = end;
  bool unfolded;
  const Expr *result = partial_evaluate(split->optimizer, split->members.at[0]->result,
                                        expr_read(consumer.attribute, operands), &unfolded);
  if (result->kind == EXPR_LOCAL)
    return VEC_FIND(inherited, result->local);
  return expr_is_atom(result) ? consumer.subject : -1;
}

/* If the consumer gives its operand `given` on `end`, then the whole attribute, started on `end`,
 * computes the part. That is the part's definition; NULL if there is no such reading. */
static const Expr *define_part(const Split *split, const Member *member, int part, const Expr *end,
                               int given) {
  const Attribute *attribute = part_of(member, part);
  Exprs operands = exprs_of_locals(attribute->parameters);
  int subject = split->consumer.subject;
  if (part == CARRIER_RESULT) {
    int start = given == subject ? -1 : identity_of(member->handed.at[given]);
    start += start >= member->index;
    if (start < 0 || !facts_ignores(attribute, start))
      return NULL;
    operands.at[start] = operands.at[member->index];
    operands.at[member->index] = end;
    return expr_read(member->whole, operands);
  }
  if (part != subject && (part != given || identity_of(member->result) != member->index))
    return NULL;
  Exprs all = {0};
  VEC_EACH (i, member->whole->parameters)
    VEC_PUSH(all, i == member->index ? end : operands.at[i - (i > member->index)]);
  const Expr *whole = expr_read(member->whole, all);
  return part != subject ? whole
                         : expr_let(local_new(NULL), whole,
                                    expr_build(split->optimizer->program->unit, (Exprs){0}));
}

/* Gives the part that is left what the stack guard needs; false if its depth cannot be bounded. */
static bool account_for(const Split *split, const Member *member, int part) {
  Optimizer *optimizer = split->optimizer;
  Attribute *attribute = part_of(member, part);
  Facts *whole = member->whole->facts;
  attribute->facts->producer = whole->producer ? whole->producer : member->whole;
  attribute->facts->consumer = split->consumer.attribute;
  attribute->facts->compositions = whole->compositions;
  if (reduce_merge(optimizer, attribute, split->consumer.attribute))
    return true;
  Exprs ends = possible_ends(split);
  for (int i = 0; !attribute->definition && i < ends.count; i++) {
    int given = result_on(split, ends.at[i]);
    if (given >= 0)
      attribute->definition = define_part(split, member, part, ends.at[i], given);
  }
  /* The result part recurses exactly where the producer did. */
  attribute->facts->unguarded =
      part == CARRIER_RESULT && frames_fit(attribute, attribute->facts->producer);
  return stack_can_be_kept(optimizer, attribute);
}

static void eliminate_parts(const Split *split) {
  Attributes parts = {0};
  VEC(bool) carries = {0};
  VEC_EACH (i, split->members)
    for (int part = CARRIER_RESULT; part < split->members.at[i]->handed.count; part++)
      if (part_of(split->members.at[i], part)) {
        VEC_PUSH(parts, part_of(split->members.at[i], part));
        VEC_PUSH(carries, part == split->carrier);
        optimizer_observe(split->optimizer, "downward composition", VEC_LAST(parts));
      }
  const int *proved = split->optimizer->options->passes & PASS_IDENTITY
                          ? identity_prove(split->optimizer, parts)
                          : NULL;
  for (int i = 0; proved && i < parts.count; i++)
    if (proved[i] >= 0 && !carries.at[i]) {
      parts.at[i]->body = expr_local(parts.at[i]->parameters.at[proved[i]]);
      optimizer_set_stage(split->optimizer, parts.at[i], STAGE_DONE);
      optimizer_observe(split->optimizer, "identity elimination", parts.at[i]);
    }
}

/* Whether a part does one turn of the recursion and leaves the rest to the whole attribute, which
 * would then be split again, and again. */
static bool only_peels(const Split *split, int part) {
  const Member *first = split->members.at[0];
  Attribute *attribute = part_of(first, part);
  return expr_reads(attribute->body, first->whole) &&
         !facts_of(&split->optimizer->analysis, attribute)->recursive;
}

ObstacleKind split_finish(Split *split) {
  Optimizer *optimizer = split->optimizer;
  eliminate_parts(split);
  VEC(int) left = {0};
  for (int part = CARRIER_RESULT; part < split->members.at[0]->handed.count; part++)
    if (is_left(split, part))
      VEC_PUSH(left, part);
  if (left.count > 1 && (optimizer->checked || split->carrier != CARRIER_NONE))
    return split->carrier == CARRIER_NONE ? OBSTACLE_TWO_VISITS : OBSTACLE_EFFECTS;
  VEC_EACH (i, left)
    VEC_EACH (j, split->members) {
      Attribute *part = part_of(split->members.at[j], left.at[i]);
      if (part->facts->stage == STAGE_OPEN)
        settle(optimizer, part);
    }
  VEC_EACH (i, left)
    VEC_EACH (j, split->members)
      optimizer_set_stage(optimizer, part_of(split->members.at[j], left.at[i]), STAGE_DONE);
  VEC_EACH (i, left)
    if (only_peels(split, left.at[i]))
      return OBSTACLE_SHAPE;
  for (int j = 0; left.count == 1 && j < split->members.count; j++)
    if (!account_for(split, split->members.at[j], left.at[0]))
      return OBSTACLE_STACK;
  return OBSTACLE_NONE;
}
