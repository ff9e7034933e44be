/* Tupling: several readers of one result, or of the parts of a tuple, become one consumer.
 *
 *   top ->  @.r = (/ @.L.sum @.L.length)              top ->  @.r = @.L.mean
 *           @.L = @.1.double                                  @.L = @.1.double
 *           @.L.total = 0   @.L.count = 0                     @.L.total = 0   @.L.count = 0
 *
 * The new consumer is all that follows the producer, with the readers' inherited attributes as its
 * own. Upward composition then runs the readers in step. Its recursion closes if each turn leaves
 * the same consumer again, so whatever does not depend on the result is moved out of it first. */
#include "transform/optimizer.h"

enum { LARGEST_CONSUMER = 60 };

typedef struct {
  Optimizer *optimizer;
  Locals subjects; /* The result, or its parts. */
  Lets holes; /* A fresh local for each inherited attribute of a reader, and what it stands for. */
  int readers;
} Tupler;

/* The operand through which `node` walks a subject, or -1. */
static int walked_operand(Tupler *tupler, const Expr *node) {
  for (int i = 0; node->kind == EXPR_READ && i < node->operands.count; i++) {
    const Expr *operand = node->operands.at[i];
    if (operand->kind != EXPR_LOCAL || VEC_FIND(tupler->subjects, operand->local) < 0)
      continue;
    const Facts *facts = facts_of(&tupler->optimizer->analysis, node->attribute);
    return optimizer_may_unfold(node->attribute) && facts->recursive && facts->parameters[i].drives
               ? i
               : -1;
  }
  return -1;
}

static const Expr *with_accumulator(void *context, const Expr *node) {
  Tupler *tupler = context;
  if (walked_operand(tupler, node) < 0)
    return node;
  tupler->readers++;
  const Expr *running = accumulate(tupler->optimizer, node);
  return running ? running : node;
}

static bool depends_on(const Expr *expr, Locals locals) {
  VEC_EACH (i, locals)
    if (expr_mentions(expr, locals.at[i]))
      return true;
  return false;
}

/* Moves to `before` the steps of `rest` that need nothing of the result, and gives the others. */
static const Expr *hoist(Tupler *tupler, const Expr *producer, const Expr *rest, Lets *before) {
  Analysis *analysis = &tupler->optimizer->analysis;
  Effects passed = effects_of(analysis, producer);
  Locals bound = {0};
  VEC_APPEND(bound, tupler->subjects);
  Lets lets = lets_of(rest);
  const Expr *last = VEC_POP(lets).value;
  Lets kept = {0};
  VEC_EACH (i, lets) {
    Effects effects = effects_of(analysis, lets.at[i].value);
    if (!depends_on(lets.at[i].value, bound) && effects_swap(passed, effects)) {
      VEC_PUSH(*before, lets.at[i]);
      continue;
    }
    passed |= effects;
    VEC_PUSH(bound, lets.at[i].local);
    VEC_PUSH(kept, lets.at[i]);
  }
  return lets_then(kept, last);
}

typedef struct {
  Tupler *tupler;
  Locals outside;
} Generalizer;

static const Expr *with_holes(void *context, const Expr *node) {
  Generalizer *generalizer = context;
  int subject = walked_operand(generalizer->tupler, node);
  if (subject < 0)
    return node;
  Exprs operands = exprs_copy(node->operands);
  VEC_EACH (i, operands) {
    const Expr *operand = operands.at[i];
    if (i == subject || facts_stored(node->attribute)->parameters[i].called ||
        (operand->kind == EXPR_LOCAL && VEC_FIND(generalizer->outside, operand->local) < 0))
      continue;
    Local *hole = local_like(node->attribute->parameters.at[i]);
    VEC_PUSH(generalizer->tupler->holes, ((Step){hole, operand}));
    operands.at[i] = expr_local(hole);
  }
  return expr_with_operands(node, operands);
}

bool tuple_readers(Optimizer *optimizer, Step producer, const Expr *rest, TupledConsumer *tupled) {
  if (!optimizer->program->strict || rest->size > LARGEST_CONSUMER)
    return false;
  Tupler tupler = {.optimizer = optimizer};
  const Arm *parts =
      rest->kind == EXPR_CASE && expr_is_local(rest->operands.at[0], producer.local) &&
              rest->arms.at[0].constructor && rest->arms.at[0].constructor->siblings == 1
          ? &rest->arms.at[0]
          : NULL;
  if (parts && expr_mentions(parts->body, producer.local))
    return false;
  if (parts)
    tupler.subjects = parts->children;
  else
    VEC_PUSH(tupler.subjects, producer.local);
  const Expr *body = expr_rewrite(parts ? parts->body : rest, with_accumulator, &tupler);
  int uses = 0;
  VEC_EACH (i, tupler.subjects)
    uses += expr_uses(body, tupler.subjects.at[i]);
  if (parts ? !tupler.readers : tupler.readers < 2 || tupler.readers != uses)
    return false;
  *tupled = (TupledConsumer){0};
  body = hoist(&tupler, producer.value, body, &tupled->before);
  Generalizer generalizer = {&tupler, {0}};
  Locals free_locals = expr_free_locals(body);
  VEC_EACH (i, free_locals)
    if (VEC_FIND(tupler.subjects, free_locals.at[i]) < 0)
      VEC_PUSH(generalizer.outside, free_locals.at[i]);
  body = expr_rewrite(body, with_holes, &generalizer);
  Arms arms = {0};
  if (parts)
    VEC_PUSH(arms, ((Arm){parts->constructor, parts->children, body}));
  tupled->body = parts ? expr_case(rest->operands.at[0], arms) : body;
  VEC_EACH (i, tupler.holes)
    map_put(&tupled->fillers, tupler.holes.at[i].local, tupler.holes.at[i].value);
  return true;
}
