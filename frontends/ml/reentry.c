/* Sites within a recursive function, which run again from within themselves. What a site adds to
 * the stack is a constant only if it is not added at every level of that recursion. */
#include "frontends/ml/job.h"
#include "transform/facts.h"

/* Bytes that a loop, and a `fun` that it calls, hold on the stack at least. */
enum { CALLER_FRAME = 32, CALLBACK_FRAME = 16 };
/* Nodes. A larger function is not unfolded into one of its own sites. */
enum { LARGEST_SELF_UNFOLDED = 40 };

bool ml_is_defined_around(MlJob *job, const MlValue *value, Span site) {
  const MlDefinition *definition =
      value && !value->path ? ml_definition_of(job->input.resolution, value) : NULL;
  return definition && definition->recursive &&
         span_holds(ml_bindings_span(definition->group), site);
}

static bool surrounds(MlJob *job, const Attribute *attribute, Span site) {
  const MlFunction *function = attribute->derived ? NULL : attribute->origin;
  return function && ml_is_defined_around(job, function->value, site);
}

static Attributes surrounding(MlJob *job, Attributes attributes, Span site) {
  Attributes found = {0};
  VEC_EACH (i, attributes)
    if (surrounds(job, attributes.at[i], site))
      VEC_PUSH(found, attributes.at[i]);
  return found;
}

MlReentry ml_reentry_of(MlJob *job, const MlExpr *site, const Expr *body) {
  MlReentry reentry = {.functions = surrounding(job, expr_reach(body, true, NULL), site->span)};
  reentry.is_reentered = reentry.functions.count > 0;
  MlUses uses = ml_free_names(job->input.resolution, site).values;
  VEC_EACH (i, uses)
    reentry.is_reentered |= ml_is_defined_around(job, uses.at[i]->value, site->span);
  int size = 0;
  VEC_EACH (i, reentry.functions)
    size += reentry.functions.at[i]->body->size;
  for (int i = 0; size > LARGEST_SELF_UNFOLDED && i < reentry.functions.count; i++)
    if (!reentry.functions.at[i]->pinned)
      VEC_PUSH(reentry.left_whole, reentry.functions.at[i]);
  return reentry;
}

typedef struct {
  Attribute *original, *copy;
} Copy;

static const Expr *read_copy(void *context, const Expr *node) {
  const Copy *copy = context;
  return node->kind == EXPR_READ && node->attribute == copy->original
             ? expr_read(copy->copy, node->operands)
             : node;
}

static bool is_derived(const Attribute *attribute) {
  return attribute->derived;
}

/* Whether a derived function may call the recursion around the site. Text may call anything. */
static bool calls_back(MlJob *job, Attributes reached, Span site) {
  VEC_EACH (i, reached) {
    Exprs nodes = expr_nodes(reached.at[i]->body);
    VEC_EACH (j, nodes) {
      const MlOpaque *origin =
          nodes.at[j]->kind == EXPR_PRIM ? nodes.at[j]->operation->origin : NULL;
      if (origin &&
          (origin->kind == ML_OPAQUE_TEXT || ml_is_defined_around(job, origin->value, site)))
        return true;
    }
  }
  return surrounding(job, reached, site).count > 0;
}

/* A guard that went on with the function around the site would start counting anew. It goes on with
 * a copy of that function as the input had it. */
static bool fall_back_on_copy(MlJob *job, const MlReentry *reentry, const Expr *result, Span site) {
  if (reentry->functions.count != 1)
    return reentry->functions.count == 0;
  Attribute *original = reentry->functions.at[0];
  Copy copy = {original, attribute_new(original->name, original->parameters)};
  copy.copy->captured = original->captured;
  copy.copy->body = expr_rewrite(original->body, read_copy, &copy);
  Attributes reached = expr_reach(result, false, is_derived);
  VEC_EACH (i, reached)
    if (reached.at[i]->derived)
      reached.at[i]->body = expr_rewrite(reached.at[i]->body, read_copy, &copy);
  VEC_EACH (i, reached)
    if (reached.at[i]->derived &&
        surrounding(job, expr_reach(reached.at[i]->body, true, NULL), site).count)
      return false;
  return !original->pinned;
}

static bool calls_parameter(Attributes reached) {
  VEC_EACH (i, reached) {
    Exprs nodes = reached.at[i]->derived ? expr_nodes(reached.at[i]->body) : (Exprs){0};
    VEC_EACH (j, nodes)
      if (nodes.at[j]->kind == EXPR_READ && !nodes.at[j]->attribute->body)
        return true;
  }
  return false;
}

MlReason ml_reentry_obstacle(MlJob *job, const MlSite *site, const MlReentry *reentry,
                             const MlLoweredSite *lowered) {
  const Outcome *outcome = &site->outcome;
  bool in_recursion = false;
  bool is_handed_recursion = false;
  VEC_EACH (i, site->hosts) {
    in_recursion |= site->hosts.at[i]->kind == ML_VALUE_LET_REC;
    is_handed_recursion |= outcome->guarded && calls_parameter(outcome->recursion) &&
                           ml_is_used_in_recursion(job->lowerer, site->hosts.at[i]);
  }
  if (!job->input.options->stack_guard ||
      !(in_recursion || is_handed_recursion || reentry->is_reentered))
    return (MlReason){0};
  bool nests = is_handed_recursion ||
               (reentry->is_reentered && (calls_parameter(outcome->recursion) ||
                                          calls_back(job, outcome->recursion, lowered->span)));
  if (outcome->guarded &&
      (nests || !fall_back_on_copy(job, reentry, outcome->result, lowered->span)))
    return (MlReason){"stack", "the fused form needs a stack guard, whose margin would add up over "
                               "the recursion around it; --no-stack-guard allows it"};
  if (outcome->widens ||
      (nests && outcome->frame > CALLER_FRAME + (lowered->has_lambdas ? CALLBACK_FRAME : 0)))
    return (MlReason){
        "stack", "the recursion around it would have wider frames; --no-stack-guard allows it"};
  return (MlReason){0};
}
