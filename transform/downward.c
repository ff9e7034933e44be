/* Downward composition: `b` of the inherited `a` is computed where `a` is defined.
 *
 *   cons ->  @.r = @.2.r   @.2.a = (cons @.1 @.a)     cons ->  @.r = @.2.r   @.2.ba = @.ba
 *   nil  ->  @.r = @.L.rev   @.L = @.a                         @.k = (cons @.1 @.2.k)
 *            @.L.accu = @.h                           nil  ->  @.r = @.ba   @.k = @.h
 *
 * The attribute is split. One part takes "`b` of `a`" in place of `a`; the others hand back the
 * inherited attributes that `b` needs, one each. This is valid where every path consumes `a`
 * exactly once. It pays when identity elimination leaves a single part, and so a single visit.
 *
 * An attribute with effects keeps them all in one part, the carrier. The other parts are taken to
 * have none, which is true once they are proved to be identities. */
#include "transform/downward.h"

enum { MOST_ROUNDS = 8, MOST_MEMBERS = 8 };

/* Whether it does nothing but start another attribute, as `rev` starts `rev_append`. */
static bool is_wrapper(Analysis *analysis, Attribute *attribute) {
  return analysis->program->strict && optimizer_may_unfold(attribute) &&
         attribute->body->kind == EXPR_READ && attribute->body->attribute->body &&
         !facts_of(analysis, attribute)->recursive;
}

/* A function that a loop calls at every turn is not what that loop consumes. */
static bool is_callback(const Facts *facts, int index) {
  return facts->recursive && facts->parameters[index].fixed && facts->parameters[index].called;
}

/* Finds who consumes the parameter, following it through the recursion. */
static bool find_consumer(Analysis *analysis, Attribute *attribute, int index, Map *seen,
                          Consumer *found) {
  const Local *parameter = attribute->parameters.at[index];
  if (!map_add(seen, parameter))
    return false;
  const Attribute *cycle = facts_of(analysis, attribute)->component;
  Exprs nodes = expr_nodes(attribute->body);
  VEC_EACH (i, nodes)
    for (int j = 0; nodes.at[i]->kind == EXPR_READ && j < nodes.at[i]->operands.count; j++) {
      Attribute *read = nodes.at[i]->attribute;
      const Expr *operand = nodes.at[i]->operands.at[j];
      const Facts *facts = facts_of(analysis, read);
      if (facts->component == cycle) {
        if (facts_holds(operand, parameter) && find_consumer(analysis, read, j, seen, found))
          return true;
      } else if (expr_is_local(operand, parameter) && is_wrapper(analysis, read)) {
        if (find_consumer(analysis, read, j, seen, found))
          return true;
      } else if (expr_is_local(operand, parameter) && facts->parameters[j].inspected &&
                 !is_callback(facts, j) &&
                 (attribute_is_call(read) || optimizer_may_unfold(read))) {
        *found = (Consumer){read, j};
        return true;
      }
    }
  return false;
}

static Attribute *open_part(Split *split, const Member *member, int part, Locals parameters) {
  bool carries = split->carrier == CARRIER_NONE || split->carrier == part;
  return optimizer_open(split->optimizer, member->whole->name, parameters,
                        carries ? split->effects : 0);
}

/* A single pass leaves all the parts for the user to read, so their names tell them apart. */
static void name_parts(const Split *split, const Member *member) {
  const Attribute *consumer = split->consumer.attribute;
  Local *consumed = member->result->parameters.at[member->index];
  if (!consumer->name || !consumed->name || !member->whole->name)
    return;
  consumed->name = mem_format("%s_%s", consumer->name, consumed->name);
  member->result->name = mem_format("%s_down", member->whole->name);
  VEC_EACH (j, member->handed)
    if (member->handed.at[j] && consumer->parameters.at[j]->name)
      member->handed.at[j]->name = mem_format("%s_up", consumer->parameters.at[j]->name);
}

static Member *add_member(Split *split, Attribute *whole, int index) {
  Member *member = NEW(Member);
  *member = (Member){whole, index, whole->facts->stage, .trial = NULL};
  member->trial = optimizer_open(split->optimizer, whole->name, locals_like(whole->parameters), 0);
  member->trial->body =
      expr_instantiate(whole->body, whole->parameters, exprs_of_locals(member->trial->parameters));
  Locals parameters = locals_like(whole->parameters);
  parameters.at[index]->sort = split->consumer.attribute->result;
  member->result = open_part(split, member, CARRIER_RESULT, parameters);
  VEC_EACH (j, split->consumer.attribute->parameters) {
    Locals others = {0};
    VEC_EACH (i, whole->parameters)
      if (i != index)
        VEC_PUSH(others, local_like(whole->parameters.at[i]));
    bool exists = j != split->consumer.subject || j == split->carrier;
    VEC_PUSH(member->handed, exists ? open_part(split, member, j, others) : NULL);
  }
  if (!split->optimizer->checked)
    name_parts(split, member);
  optimizer_set_stage(split->optimizer, whole, STAGE_JUDGING);
  VEC_PUSH(split->members, member);
  return member;
}

/* The operands of the whole attribute without the accumulator. */
static Exprs member_others(const Member *member, Exprs operands) {
  Exprs others = {0};
  VEC_EACH (i, operands)
    if (i != member->index)
      VEC_PUSH(others, operands.at[i]);
  return others;
}

/* The recognition rule: a read of the whole attribute, in terms of its parts. */
static const Expr *read_parts(const Split *split, const Member *member, Exprs operands) {
  Consumer consumer = split->consumer;
  Lets lets = {0};
  Exprs inherited = {0};
  VEC_EACH (j, member->handed) {
    const Expr *operand = operands.at[member->index];
    if (member->handed.at[j]) {
      const Expr *handed =
          lets_bind(&lets, consumer.attribute->parameters.at[j]->name,
                    expr_read(member->handed.at[j], member_others(member, operands)));
      operand = j == consumer.subject ? operand : handed;
    }
    VEC_PUSH(inherited, operand);
  }
  operands = exprs_copy(operands);
  operands.at[member->index] = lets_bind(&lets, member->whole->parameters.at[member->index]->name,
                                         expr_read(consumer.attribute, inherited));
  return lets_then(lets, expr_read(member->result, operands));
}

typedef struct {
  Split *split;
  const Local *parameter;
} Recognizer;

/* Whether `expr` is built round the parameter, and has not been consumed yet. */
static bool wraps(const Recognizer *recognizer, const Expr *expr, Map *seen) {
  if (expr->kind == EXPR_LOCAL)
    return expr->local == recognizer->parameter ||
           (expr->local->value && map_add(seen, expr->local) &&
            wraps(recognizer, expr->local->value, seen));
  Exprs parts =
      expr->kind == EXPR_LET || expr->kind == EXPR_CASE ? expr_leaves(expr) : expr->operands;
  Analysis *analysis = &recognizer->split->optimizer->analysis;
  VEC_EACH (i, parts)
    if ((expr->kind != EXPR_READ ||
         !facts_of(analysis, expr->attribute)->parameters[i].inspected) &&
        wraps(recognizer, parts.at[i], seen))
      return true;
  return false;
}

static Member *member_for(Split *split, Attribute *attribute, int index) {
  VEC_EACH (i, split->members)
    if (split->members.at[i]->whole == attribute && split->members.at[i]->index == index)
      return split->members.at[i];
  Consumer found;
  if (split->members.count == MOST_MEMBERS || attribute == split->consumer.attribute ||
      !optimizer_may_unfold(attribute) ||
      !find_consumer(&split->optimizer->analysis, attribute, index, &(Map){0}, &found) ||
      found.attribute != split->consumer.attribute || found.subject != split->consumer.subject)
    return NULL;
  return add_member(split, attribute, index);
}

static const Expr *recognize(void *context, const Expr *node) {
  const Recognizer *recognizer = context;
  if (node->kind == EXPR_READ && expr_mentions(node, recognizer->parameter) &&
      is_wrapper(&recognizer->split->optimizer->analysis, node->attribute))
    return recognize(context, expr_instantiate(node->attribute->body, node->attribute->parameters,
                                               node->operands));
  for (int i = 0; node->kind == EXPR_READ && i < node->operands.count; i++) {
    const Member *member = wraps(recognizer, node->operands.at[i], &(Map){0})
                               ? member_for(recognizer->split, node->attribute, i)
                               : NULL;
    if (member)
      return read_parts(recognizer->split, member, node->operands);
  }
  return node;
}

/* Brings the trial equations to where only the consumer touches the parameter, if it can. */
static void push_consumer_in(Split *split, Member *member) {
  Attribute *trial = member->trial;
  Recognizer recognizer = {split, trial->parameters.at[member->index]};
  for (int round = 0; round < MOST_ROUNDS; round++) {
    const Expr *body = expr_rewrite(trial->body, recognize, &recognizer);
    if (body == trial->body)
      break;
    trial->body = body;
    optimizer_observe(split->optimizer, "downward composition", trial);
    settle(split->optimizer, trial);
  }
}

static Derivation *try_split(Split *split, Attribute *attribute, int index,
                             ObstacleKind *obstacle) {
  Optimizer *optimizer = split->optimizer;
  Member *first = add_member(split, attribute, index);
  *obstacle = OBSTACLE_NONE;
  for (int i = 0; !*obstacle && i < split->members.count; i++) {
    push_consumer_in(split, split->members.at[i]);
    *obstacle = member_take_apart(split, split->members.at[i]);
  }
  VEC_EACH (i, split->members)
    optimizer_set_stage(optimizer, split->members.at[i]->whole, split->members.at[i]->stage);
  if (!*obstacle)
    *obstacle = split_finish(split);
  if (*obstacle)
    return NULL;
  Facts *gains = first->trial->facts;
  VEC_EACH (i, split->members) {
    const Facts *facts = split->members.at[i]->trial->facts;
    gains->cells += facts->closures + (i ? facts->cells : 0);
  }
  optimizer_set_stage(optimizer, first->trial, STAGE_DONE);
  Derivation *derivation = NEW(Derivation);
  derivation->attribute = first->trial;
  derivation->result = read_parts(split, first, exprs_of_locals(first->trial->parameters));
  return derivation;
}

/* Tries each part that could be the carrier; the result, which ends a tail call, comes last. */
static Derivation *split_parameter(Optimizer *optimizer, Attribute *attribute, int index,
                                   Consumer consumer, const Expr *given) {
  const Local *parameter = attribute->parameters.at[index];
  if (map_has(&optimizer->splits, parameter) || !optimizer_has_room(optimizer))
    return map_get(&optimizer->splits, parameter);
  map_put(&optimizer->splits, parameter, NULL);
  Effects effects = effects_of(&optimizer->analysis, read_own_parameters(attribute));
  const Facts *consuming = facts_of(&optimizer->analysis, consumer.attribute);
  VEC(int) carriers = {0};
  if (effects_droppable(effects)) {
    VEC_PUSH(carriers, CARRIER_NONE);
  } else {
    VEC_EACH (j, consumer.attribute->parameters)
      if (j != consumer.subject && !consuming->parameters[j].fixed)
        VEC_PUSH(carriers, j);
    VEC_PUSH(carriers, consumer.subject);
    VEC_PUSH(carriers, CARRIER_RESULT);
  }
  ObstacleKind worst = OBSTACLE_NONE;
  VEC_EACH (i, carriers) {
    Split split = {optimizer, consumer, carriers.at[i], effects, given, {0}};
    ObstacleKind obstacle;
    Derivation *derivation = try_split(&split, attribute, index, &obstacle);
    if (derivation) {
      map_put(&optimizer->splits, parameter, derivation);
      return derivation;
    }
    worst = obstacle > worst ? obstacle : worst;
  }
  Attribute *producer = attribute->facts->producer;
  optimizer_note_obstacle(optimizer, worst, producer ? producer : attribute, consumer.attribute);
  return NULL;
}

const Derivation *downward_split(Optimizer *optimizer, Attribute *composed) {
  Analysis *analysis = &optimizer->analysis;
  if (!(optimizer->options->passes & PASS_DOWNWARD) || !facts_of(analysis, composed)->recursive)
    return NULL;
  VEC_EACH (i, composed->parameters) {
    const ParameterFacts *parameter = &facts_of(analysis, composed)->parameters[i];
    Consumer consumer;
    if (!(parameter->grows || parameter->fixed) ||
        !find_consumer(analysis, composed, i, &(Map){0}, &consumer))
      continue;
    bool is_ours =
        consumer.attribute->facts->component == composed->facts->consumer->facts->component;
    if (parameter->grows || (is_ours && !attribute_is_call(consumer.attribute))) {
      const Derivation *derivation = split_parameter(optimizer, composed, i, consumer, NULL);
      if (derivation)
        return derivation;
    }
  }
  return NULL;
}

typedef struct {
  Optimizer *optimizer;
  Attribute *host;
  bool accumulators_only;
} Site;

static const Expr *split_read(void *context, const Expr *read) {
  const Site *site = context;
  Analysis *analysis = &site->optimizer->analysis;
  if (read->kind != EXPR_READ || !optimizer_may_unfold(read->attribute))
    return read;
  const Focus *focus = optimizer_focus(site->optimizer, site->host);
  VEC_EACH (i, read->operands) {
    const Facts *facts = facts_of(analysis, read->attribute);
    const Expr *operand = read->operands.at[i];
    const ParameterFacts *parameter = &facts->parameters[i];
    bool pending = !site->accumulators_only && atom_value(operand)->kind == EXPR_READ &&
                   facts_produces(analysis, operand);
    Consumer consumer;
    bool is_wanted = focus
                         ? name_is(read->attribute->parameters.at[i]->name, focus->inherited)
                         : facts->recursive && (parameter->grows || (parameter->fixed && pending));
    if (!is_wanted || !facts->final || !parameter->inspected ||
        !find_consumer(analysis, read->attribute, i, &(Map){0}, &consumer) ||
        (focus && consumer.attribute != focus->attribute))
      continue;
    const Derivation *derivation =
        split_parameter(site->optimizer, read->attribute, i, consumer, operand);
    if (derivation)
      return optimizer_use(site->host, derivation, read->operands);
  }
  return read;
}

const Expr *compose_downward(Optimizer *optimizer, Attribute *host, const Expr *body) {
  return optimizer->finishing ? body
                              : expr_rewrite(body, split_read, &(Site){optimizer, host, false});
}

const Expr *open_accumulators(Optimizer *optimizer, Attribute *host, const Expr *body) {
  bool applies = optimizer->program->strict && !optimizer->finishing;
  return applies ? expr_rewrite(body, split_read, &(Site){optimizer, host, true}) : body;
}
