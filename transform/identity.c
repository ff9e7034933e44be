/* Identity elimination: proves by induction that an attribute equals one of its parameters.
 *
 *   cons ->  @.up = @.2.up   @.2.down = @.down               x.up = x.down, for every x
 *   nil  ->  @.up = @.down
 *
 *   cons ->  @.copy = (cons @.1 @.2.copy)                    x.copy = x
 *   nil  ->  @.copy = (nil)
 *
 * Every equality is assumed of the reads, and tested on each equation by evaluating it
 * symbolically. Those that fail are dropped, until the rest hold one another up. */
#include "transform/optimizer.h"

enum { LONGEST_PROOF = 20000 };

typedef struct {
  Attributes group;
  Map assumed;   /* The parameters that their attribute is still assumed to equal. */
  Map matched;   /* From a local to the arm that an enclosing `case` took for it. */
  Map values;    /* From a local to what the enclosing `let` binds it to. */
  bool grounded; /* Some equation gave the parameter without help from an assumption. */
  bool is_typed; /* A copy that leaves out some part may have another type than its original. */
  int rebuilt;   /* How many cells are being compared with what they copy. */
  int steps;
} Proof;

static bool equals(Proof *proof, const Expr *expr, const Local *target);

static bool equals_in_arms(Proof *proof, const Expr *node, const Local *target) {
  const Expr *tree = node->operands.at[0];
  const Local *subject = tree->kind == EXPR_LOCAL ? tree->local : NULL;
  const Arm *outer = map_get(&proof->matched, subject);
  bool holds = true;
  for (int i = 0; holds && i < node->arms.count; i++) {
    map_put(&proof->matched, subject, &node->arms.at[i]);
    holds = equals(proof, node->arms.at[i].body, target);
  }
  map_put(&proof->matched, subject, outer);
  return holds;
}

/* Whether `cell` rebuilds `target` from its own children. */
static bool rebuilds(Proof *proof, const Expr *cell, const Local *target) {
  const Constructor *constructor = cell->build.constructor;
  const Arm *arm = map_get(&proof->matched, target);
  if (!constructor->exact_copy || !arm || arm->constructor != constructor ||
      arm->children.count != cell->operands.count)
    return false;
  bool holds = true;
  proof->rebuilt++;
  for (int i = 0; holds && i < cell->operands.count; i++)
    holds = equals(proof, cell->operands.at[i], arm->children.at[i]);
  proof->rebuilt--;
  proof->grounded |= holds;
  return holds;
}

/* Whether an equation that neither gives nor rebuilds `target` leaves out what was matched. */
static bool leaves_out(const Proof *proof, const Local *target) {
  return proof->is_typed && map_get(&proof->matched, target);
}

static bool equals(Proof *proof, const Expr *expr, const Local *target) {
  if (--proof->steps < 0)
    return false;
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    map_put(&proof->values, expr->let.local, expr->let.value);
  switch (expr->kind) {
  case EXPR_LOCAL: {
    if (expr->local == target)
      return proof->grounded = true;
    const Expr *value = map_get(&proof->values, expr->local);
    return value && equals(proof, value, target);
  }
  case EXPR_CASE: return equals_in_arms(proof, expr, target);
  case EXPR_BUILD: return rebuilds(proof, expr, target);
  case EXPR_READ: {
    bool grounded = proof->grounded;
    bool holds = false;
    for (int i = 0; !holds && !leaves_out(proof, target) && i < expr->operands.count; i++)
      holds = map_get_int(&proof->assumed, expr->attribute->parameters.at[i]) &&
              equals(proof, expr->operands.at[i], target);
    proof->grounded = grounded;
    return holds;
  }
  case EXPR_UNDEFINED: return true;
  case EXPR_PRIM:
    return expr->operation->never_ends && !leaves_out(proof, target) &&
           !(proof->is_typed && proof->rebuilt);
  case EXPR_LITERAL:
  case EXPR_CHILD:
  case EXPR_LET: break;
  }
  return false;
}

static bool holds_on(Proof *proof, const Attribute *attribute, const Arm *arm, int parameter) {
  Arms arms = {0};
  VEC_PUSH(arms, *arm);
  return equals(proof, expr_case(attribute->body->operands.at[0], arms),
                attribute->parameters.at[parameter]);
}

static bool is_base(const Proof *proof, const Arm *arm) {
  Attributes read = expr_attributes(arm->body, false);
  VEC_EACH (i, read)
    if (VEC_FIND(proof->group, read.at[i]) >= 0)
      return false;
  return arm->body->kind != EXPR_UNDEFINED;
}

/* The arm on which a dropped guess fails; NULL if no base constructor suggests that guess. */
static const Arm *refuting_arm(Proof *proof, const Attribute *attribute, int parameter) {
  const Expr *body = attribute->body;
  const Arm *refuting = NULL;
  bool is_suggested = false;
  proof->steps = LONGEST_PROOF;
  map_put_int(&proof->assumed, attribute->parameters.at[parameter], true);
  for (int i = 0; body->kind == EXPR_CASE && i < body->arms.count; i++) {
    const Arm *arm = &body->arms.at[i];
    if (holds_on(proof, attribute, arm, parameter))
      is_suggested |= is_base(proof, arm);
    else if (!refuting)
      refuting = arm;
  }
  map_put_int(&proof->assumed, attribute->parameters.at[parameter], false);
  return is_suggested ? refuting : NULL;
}

static void report(Optimizer *optimizer, Proof *proof, Attribute *attribute, int proved) {
  const TransformOptions *options = optimizer->options;
  VEC_EACH (i, attribute->parameters) {
    const Local *parameter = attribute->parameters.at[i];
    const Arm *refuting =
        map_get_int(&proof->assumed, parameter) ? NULL : refuting_arm(proof, attribute, i);
    if ((refuting || i == proved) && map_add(&optimizer->guesses, parameter))
      options->conclude(options->context, (Identity){attribute, i, !refuting,
                                                     refuting ? refuting->constructor : NULL});
  }
}

int *identity_prove(Optimizer *optimizer, Attributes group) {
  Proof proof = {.group = group, .is_typed = optimizer->program->strict, .steps = LONGEST_PROOF};
  VEC_EACH (i, group)
    VEC_EACH (j, group.at[i]->parameters)
      map_put_int(&proof.assumed, group.at[i]->parameters.at[j], true);
  int *proved = NEW_ARRAY(int, group.count);
  bool grounded = false;
  for (bool dropped = true; dropped;) {
    dropped = grounded = false;
    VEC_EACH (i, group) {
      proved[i] = -1;
      VEC_EACH (j, group.at[i]->parameters) {
        const Local *parameter = group.at[i]->parameters.at[j];
        if (!map_get_int(&proof.assumed, parameter))
          continue;
        proof.grounded = false;
        if (equals(&proof, group.at[i]->body, parameter)) {
          proved[i] = j;
          grounded |= proof.grounded;
        } else {
          map_put_int(&proof.assumed, parameter, false);
          dropped = true;
        }
      }
    }
  }
  /* Attributes that never end equal anything, even a parameter of another type. */
  for (int i = 0; !grounded && i < group.count; i++)
    proved[i] = -1;
  for (int i = 0; optimizer->options->conclude && i < group.count; i++)
    report(optimizer, &proof, group.at[i], proved[i]);
  return proved;
}

/* The parameter that the attribute always equals, or -1. Written equations stay the same from site
 * to site, so they are tried once. */
static int equal_parameter(Optimizer *optimizer, Attribute *attribute) {
  if (map_has(&optimizer->identities, attribute))
    return map_get_int(&optimizer->identities, attribute) - 1;
  Attributes group = {0};
  Map members = {0};
  VEC_PUSH(group, attribute);
  map_add(&members, attribute);
  VEC_EACH (i, group) {
    Attributes read = expr_attributes(group.at[i]->body, false);
    VEC_EACH (j, read)
      if (read.at[j]->facts->component == attribute->facts->component &&
          map_add(&members, read.at[j]))
        VEC_PUSH(group, read.at[j]);
  }
  int parameter = identity_prove(optimizer, group)[0];
  if (!attribute->derived)
    map_put_int(&optimizer->identities, attribute, parameter + 1);
  return parameter;
}

typedef struct {
  Optimizer *optimizer;
  Attribute *host;
} Eliminator;

static const Expr *eliminate(void *context, const Expr *node) {
  Eliminator *eliminator = context;
  Analysis *analysis = &eliminator->optimizer->analysis;
  if (node->kind != EXPR_READ || !optimizer_may_unfold(node->attribute))
    return node;
  const Facts *facts = facts_of(analysis, node->attribute);
  const Focus *focus = optimizer_focus(eliminator->optimizer, eliminator->host);
  bool is_wanted = focus ? node->attribute == focus->attribute : facts->recursive;
  if (!is_wanted || !facts->final || !effects_droppable(effects_of(analysis, node)))
    return node;
  int parameter = equal_parameter(eliminator->optimizer, node->attribute);
  if (parameter < 0)
    return node;
  eliminator->host->facts->discards = true;
  if (facts->produces) {
    eliminator->host->facts->cells++;
    optimizer_note_removed(eliminator->host, node->attribute);
  }
  return node->operands.at[parameter];
}

const Expr *eliminate_identities(Optimizer *optimizer, Attribute *host, const Expr *body) {
  return expr_rewrite(body, eliminate, &(Eliminator){optimizer, host});
}
