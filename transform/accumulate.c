/* Accumulators: a sum of recursive reads becomes a running total, so that it needs no stack.
 *
 *   cons ->  @.sum = (+ @.1 @.2.sum)             cons ->  @.sum' = @.2.sum'
 *   nil  ->  @.sum = 0                                    @.2.total = (+ @.total @.1)
 *                                                nil  ->  @.sum' = @.total
 *
 * This needs an operator that is associative and commutative: those on wrapping integers are, and
 * none on floats is. The reads move to the end of their equation, so they must not pass an effect.
 */
#include "transform/optimizer.h"

typedef struct {
  Analysis *analysis;
  Attribute *plain, *running;
  const Operation *operation;
  bool failed;
} Accumulator;

static bool is_recursive_read(const Attribute *attribute, const Expr *node) {
  return node->kind == EXPR_READ && node->attribute == attribute;
}

/* Marks the steps that make up the sum at `index`, and gathers its other operands. */
static void find_sum(const Accumulator *accumulator, const Expr *whole, Lets lets, int index,
                     bool *in_sum, Exprs *terms) {
  in_sum[index] = true;
  const Expr *node = lets.at[index].value;
  for (int i = 0; node->kind == EXPR_PRIM && i < node->operands.count; i++) {
    const Expr *operand = node->operands.at[i];
    int step = 0;
    while (step < index && !expr_is_local(operand, lets.at[step].local))
      step++;
    const Expr *value = lets.at[step].value;
    if (step < index && expr_uses(whole, operand->local) == 1 &&
        (is_recursive_read(accumulator->plain, value) ||
         (value->kind == EXPR_PRIM && value->operation == accumulator->operation)))
      find_sum(accumulator, whole, lets, step, in_sum, terms);
    else
      VEC_PUSH(*terms, operand);
  }
}

static const Expr *add_to_total(void *context, const Expr *expr) {
  Accumulator *accumulator = context;
  Lets lets = lets_of(expr);
  const Expr *last = VEC_LAST(lets).value;
  bool *in_sum = NEW_ARRAY(bool, lets.count);
  bool ends = last->kind == EXPR_CASE || expr_never_ends(last);
  Exprs terms = {0};
  if (is_recursive_read(accumulator->plain, last) ||
      (last->kind == EXPR_PRIM && last->operation == accumulator->operation))
    find_sum(accumulator, expr, lets, lets.count - 1, in_sum, &terms);
  else if (!ends && (effects_of(accumulator->analysis, last) & EFFECT_WRITES))
    accumulator->failed = true; /* It may be a tail call that the input relies on. */
  Lets steps = {0};
  Exprs reads = {0};
  Effects delayed = 0;
  for (int i = 0; i < lets.count - ends; i++) {
    const Expr *node = lets.at[i].value;
    Effects effects = effects_of(accumulator->analysis, node);
    if (in_sum[i] && node->kind == EXPR_READ) {
      VEC_PUSH(reads, node);
      delayed |= effects;
    } else if (!in_sum[i]) {
      accumulator->failed |=
          expr_reads(node, accumulator->plain) || !effects_swap(delayed, effects);
      if (lets.at[i].local)
        VEC_PUSH(steps, lets.at[i]);
      else
        VEC_PUSH(terms, lets_bind(&steps, NULL, node));
    }
  }
  if (ends)
    return lets_then(steps, last->kind == EXPR_CASE ? expr_rewrite_arms(last, add_to_total, context)
                                                    : last);
  const Expr *total = expr_local(VEC_LAST(accumulator->running->parameters));
  VEC_EACH (i, terms)
    total =
        lets_bind(&steps, "total", expr_prim(accumulator->operation, EXPRS(total, terms.at[i])));
  VEC_EACH (i, reads) {
    Exprs operands = exprs_copy(reads.at[i]->operands);
    VEC_PUSH(operands, total);
    total = lets_bind(&steps, "total", expr_read(accumulator->running, operands));
  }
  return lets_then(steps, total);
}

/* The operator that combines the result of a recursive read, if it is one that we can use. */
static const Operation *find_operation(const Attribute *attribute) {
  Exprs nodes = expr_nodes(attribute->body);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    for (int j = 0; node->kind == EXPR_PRIM && j < node->operands.count; j++)
      if (node->operation->associative &&
          is_recursive_read(attribute, atom_value(node->operands.at[j])))
        return node->operation;
  }
  return NULL;
}

static Accumulator *derive(Optimizer *optimizer, Attribute *plain) {
  const Operation *operation = find_operation(plain);
  if (!operation)
    return NULL;
  Attributes read = expr_attributes(plain->body, false);
  VEC_EACH (i, read)
    if (read.at[i] != plain && facts_of(&optimizer->analysis, read.at[i])->component ==
                                   facts_of(&optimizer->analysis, plain)->component)
      return NULL;
  Locals parameters = locals_like(plain->parameters);
  Exprs operands = exprs_of_locals(parameters);
  VEC_PUSH(parameters, local_new("total"));
  Lets lets = {0};
  const Expr *rest = lets_bind(&lets, NULL, expr_read(plain, operands));
  const Expr *definition =
      lets_then(lets, expr_prim(operation, EXPRS(expr_local(VEC_LAST(parameters)), rest)));
  Attribute *running = optimizer_open(optimizer, plain->name, parameters,
                                      effects_of(&optimizer->analysis, definition));
  running->definition = definition;
  running->result = SORT_INT;
  running->narrow = plain->narrow;
  running->facts->consumer = plain;
  running->facts->compositions = facts_stored(plain)->compositions;
  Accumulator *accumulator = NEW(Accumulator);
  *accumulator = (Accumulator){&optimizer->analysis, plain, running, operation, false};
  running->body = expr_instantiate(plain->body, plain->parameters, operands);
  running->body = add_to_total(accumulator, reduce(optimizer, running, running->body));
  if (accumulator->failed)
    return NULL;
  optimizer_observe(optimizer, "accumulator", running);
  bool unfolded;
  running->body = partial_evaluate(optimizer, running, running->body, &unfolded);
  optimizer_set_stage(optimizer, running, STAGE_DONE);
  return accumulator;
}

const Expr *accumulate(Optimizer *optimizer, const Expr *read) {
  Attribute *plain = read->attribute;
  if (!optimizer->program->strict || !optimizer->options->stack_guard ||
      !optimizer_may_unfold(plain))
    return NULL;
  if (!map_has(&optimizer->accumulators, plain))
    map_put(&optimizer->accumulators, plain, derive(optimizer, plain));
  const Accumulator *accumulator = map_get(&optimizer->accumulators, plain);
  if (!accumulator)
    return NULL;
  Exprs operands = exprs_copy(read->operands);
  VEC_PUSH(operands, expr_int(accumulator->operation->neutral, NULL));
  return expr_read(accumulator->running, operands);
}

static const Expr *accumulate_read(void *optimizer, const Expr *node) {
  const Expr *running =
      node->kind == EXPR_READ && node->attribute->derived ? accumulate(optimizer, node) : NULL;
  return running ? running : node;
}

const Expr *introduce_accumulators(Optimizer *optimizer, Attribute *host, const Expr *body) {
  (void)host;
  return optimizer->finishing ? expr_rewrite(body, accumulate_read, optimizer) : body;
}
