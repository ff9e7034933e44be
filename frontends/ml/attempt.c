/* One site through the optimizer and back to text, with the checks that only OCaml needs. */
#include "frontends/ml/job.h"
#include "transform/facts.h"

/* Nodes that a site may grow by, if what it saves is saved only once each time that it runs. */
enum { FREE_GROWTH = 8, GROWTH_PER_CELL = 6 };
enum { LARGEST_WITH_TAGS = 250 };          /* Nodes. */
enum { FEW_CELLS = 3, MANY_CELLS = 1000 }; /* Of a constant. */

/* What such a function builds, it builds in the closures that it piles up. */
static bool has_continuation(Analysis *analysis, const Expr *node) {
  for (int i = 0; node->kind == EXPR_READ && i < node->operands.count; i++) {
    const ParameterFacts *parameter = &facts_of(analysis, node->attribute)->parameters[i];
    if (parameter->called && parameter->grows)
      return true;
  }
  return false;
}

static MlConsumption consumption_of(Analysis *analysis, const Expr *node) {
  MlConsumption most = ML_CONSUMES_NOTHING;
  const Facts *facts = node->kind == EXPR_READ ? facts_of(analysis, node->attribute) : NULL;
  if (!facts && node->kind != EXPR_CASE)
    return most;
  for (int i = facts ? node->attribute->captured : 0; i < node->operands.count; i++) {
    const Expr *value = atom_value(node->operands.at[i]);
    if ((facts && !facts->parameters[i].inspected) ||
        !(facts_produces(analysis, node->operands.at[i]) || has_continuation(analysis, value) ||
          (value->kind == EXPR_READ && value->attribute->pinned &&
           facts_of(analysis, value->attribute)->produces)))
      continue;
    Attribute *code = value->kind == EXPR_BUILD ? value->build.constructor->calls : NULL;
    /* A function that waits for its last argument to build something is a lazy structure. */
    bool is_lazy =
        code && facts && facts_of(analysis, code)->produces && !facts->parameters[i].fixed;
    if (!code || !facts || is_lazy || facts->parameters[i].grows)
      return ML_CONSUMES_STRUCTURE;
    const MlFunction *function = node->attribute->origin;
    if (function && function->value && !function->value->path)
      most = ML_CONSUMES_CLOSURE;
  }
  return most;
}

static int count_readers(Analysis *analysis, const MlLoweredSite *lowered) {
  Exprs nodes = expr_nodes(lowered->body);
  int readers = 0;
  VEC_EACH (i, nodes)
    readers +=
        nodes.at[i]->kind == EXPR_READ && facts_inspects(analysis, nodes.at[i], lowered->shared);
  const Expr *producer = lowered->shared->value;
  return producer && facts_produces(analysis, producer) ? readers : 0;
}

MlConsumption ml_consumption(MlJob *job, const MlLoweredSite *lowered) {
  Analysis analysis = {.program = ml_lowerer_program(job->lowerer)};
  if (lowered->shared)
    return count_readers(&analysis, lowered) ? ML_CONSUMES_STRUCTURE : ML_CONSUMES_NOTHING;
  Lets lets = lets_of(lowered->body);
  const Expr *last = VEC_LAST(lets).value;
  const MlFunction *function = last->kind == EXPR_READ ? last->attribute->origin : NULL;
  bool is_own = function && function->value && !function->value->path;
  /* A function is not unrolled within itself. */
  if (is_own && ml_is_defined_around(job, function->value, lowered->span))
    return ML_CONSUMES_NOTHING;
  MlConsumption consumption = consumption_of(&analysis, last);
  return !consumption && is_own && lowered->has_constants ? ML_CONSUMES_CLOSURE : consumption;
}

/* A signature may narrow the type of a function, and so may the others of its `let rec`. */
static void mark_narrow(const MlJob *job, const Expr *body) {
  Attributes reached = expr_reach(body, true, NULL);
  VEC_EACH (i, reached) {
    const MlFunction *function = reached.at[i]->origin;
    const MlValue *value = function ? function->value : NULL;
    const MlDefinition *definition =
        value && !value->path ? ml_definition_of(job->input.resolution, value) : NULL;
    if (definition)
      reached.at[i]->narrow |= !value->is_top_level || definition->group.count > 1;
  }
}

static Outcome transform(MlJob *job, Locals inputs, const Expr *body, bool is_observed) {
  mark_narrow(job, body);
  TransformOptions options = {PASS_ALL, job->input.options->stack_guard,
                              .tail_cells = job->input.options->tail_mod_cons};
  if (is_observed)
    audience_attend(&job->audience, ml_lowerer_program(job->lowerer), &options);
  return transform_site(ml_lowerer_program(job->lowerer), inputs, body, &options);
}

/* What the user's functions that the site calls gain in their own bodies. That is had without
 * copying them here. */
static int gains_had_anyway(MlJob *job, Span site, const Expr *before, const Expr *after) {
  Attributes called = expr_attributes(before, false);
  Attributes still_called = expr_attributes(after, false);
  Analysis analysis = {.program = ml_lowerer_program(job->lowerer)};
  int gains = 0;
  VEC_EACH (i, called) {
    Attribute *attribute = called.at[i];
    const MlFunction *function = attribute->origin;
    if (!function->value || function->value->path || attribute->pinned ||
        VEC_FIND(still_called, attribute) >= 0 || facts_of(&analysis, attribute)->recursive ||
        span_holds(site, function->value->span))
      continue;
    if (!map_has(&job->own_gains, attribute)) {
      Locals inputs = locals_like(attribute->parameters);
      const Expr *body =
          expr_instantiate(attribute->body, attribute->parameters, exprs_of_locals(inputs));
      map_put_int(&job->own_gains, attribute, transform(job, inputs, body, false).cells);
    }
    gains += map_get_int(&job->own_gains, attribute);
  }
  return gains;
}

/* A function that could not be lowered explains more than the lack of a gain does. */
static MlReason why_not(const Expr *body, Obstacle obstacle) {
  Attributes reached = expr_attributes(body, false);
  for (int i = 0; obstacle.kind <= OBSTACLE_NO_GAIN && i < reached.count; i++) {
    const MlFunction *function = reached.at[i]->origin;
    if (reached.at[i]->pinned && function->value && function->flaw.kind)
      return (MlReason){function->flaw.kind,
                        mem_format("`%s` is left whole: %s", ml_value_title(function->value),
                                   function->flaw.detail)};
  }
  return ml_obstacle_reason(obstacle);
}

/* Whether a named constant would be left in the result as a copy. */
static bool copies_constant(const Expr *result) {
  Exprs nodes = expr_nodes(result);
  VEC_EACH (i, nodes)
    if (facts_constant(nodes.at[i], MANY_CELLS) && !facts_constant(nodes.at[i], FEW_CELLS))
      return true;
  return false;
}

/* A function that is fused already is not worth unrolling over a constant. */
static bool builds_only_constants(const Expr *body) {
  Lets lets = lets_of(body);
  bool found = false;
  for (int i = 0; i < lets.count - 1; i++) {
    const Expr *node = lets.at[i].value;
    if (node->kind == EXPR_READ || node->kind == EXPR_CASE ||
        (node->kind == EXPR_BUILD && !facts_constant(node, MANY_CELLS)))
      return false;
    found |= node->kind == EXPR_BUILD;
  }
  return found;
}

/* What is lost with the annotations of the site, and of the functions that it no longer calls. */
static MlTelling lost_annotations(const MlLoweredSite *lowered, const Expr *result) {
  Attributes before = expr_reach(lowered->body, true, NULL);
  Map after = {0};
  Attributes still_reached = expr_reach(result, true, NULL);
  VEC_EACH (i, still_reached)
    map_add(&after, still_reached.at[i]);
  MlTelling lost = lowered->annotations;
  VEC_EACH (i, before) {
    const MlFunction *function = before.at[i]->origin;
    if (function->annotations > lost && !(function->value && map_has(&after, before.at[i])))
      lost = function->annotations;
  }
  return lost;
}

static bool matches_tags(Attributes attributes) {
  VEC_EACH (i, attributes) {
    Exprs nodes = attributes.at[i]->derived ? expr_nodes(attributes.at[i]->body) : (Exprs){0};
    VEC_EACH (j, nodes) {
      const MlData *data =
          nodes.at[j]->kind == EXPR_CASE ? nodes.at[j]->arms.at[0].constructor->origin : NULL;
      if (data && data->kind == ML_DATA_TAG)
        return true;
    }
  }
  return false;
}

static bool is_packer(const Attribute *attribute) {
  return attribute->origin && ((const MlFunction *)attribute->origin)->packs;
}

/* The library functions that make an array or a string, of those that `body` reaches. */
static Attributes array_makers(const Expr *body) {
  Attributes reached = expr_reach(body, true, NULL);
  Attributes makers = {0};
  VEC_EACH (i, reached) {
    Attributes read = reached.at[i]->deeper && !reached.at[i]->pinned
                          ? expr_attributes(reached.at[i]->body, false)
                          : (Attributes){0};
    VEC_EACH (j, read)
      if (is_packer(read.at[j]))
        VEC_PUSH(makers, reached.at[i]);
  }
  return makers;
}

/* Transforms the site with some functions left whole. */
static Outcome transform_around(MlJob *job, Locals inputs, const Expr *body, Attributes whole) {
  Analysis analysis = {.program = ml_lowerer_program(job->lowerer)};
  if (whole.count) { /* Facts outlast the site, so they must be found first. */
    Attributes read = expr_attributes(body, true);
    VEC_EACH (i, read)
      facts_of(&analysis, read.at[i]);
  }
  VEC_EACH (i, whole)
    whole.at[i]->pinned = true;
  Outcome outcome = transform(job, inputs, body, true);
  VEC_EACH (i, whole)
    whole.at[i]->pinned = false;
  return outcome;
}

/* A `let` or a `match` may give a variable a polymorphic type, and a function's parameter has none.
 */
static bool may_be_general(MlExprList around, const MlValue *value) {
  for (int i = around.count - 1; value->kind == ML_VALUE_PATTERN && i >= 0; i--)
    if (span_holds(around.at[i]->span, value->span))
      return around.at[i]->kind == ML_EXPR_MATCH;
  return value->kind != ML_VALUE_PATTERN;
}

static MlReason attempt_once(MlJob *job, MlSite *site, const MlLoweredSite *lowered) {
  const MlExpr *expr = site->request.expr;
  if (lowered->flaw.kind)
    return lowered->flaw;
  if (lowered->shared && count_readers(&(Analysis){.program = ml_lowerer_program(job->lowerer)},
                                       lowered) < expr_uses(lowered->body, lowered->shared))
    return (MlReason){
        "shared", mem_format("`%s` is needed whole by another of its uses", lowered->shared->name)};
  MlExprList around = ml_exprs_around(job, expr);
  VEC_EACH (i, lowered->inputs)
    lowered->inputs.at[i]->is_general = may_be_general(around, lowered->input_values.at[i]);
  Locals inputs = {0};
  VEC_APPEND(inputs, lowered->inputs);
  VEC_APPEND(inputs, lowered->parameters);
  MlReentry reentry = ml_reentry_of(job, expr, lowered->body);
  Attributes whole = site->request.keeps_arrays ? array_makers(lowered->body) : (Attributes){0};
  VEC_APPEND(whole, reentry.left_whole);
  site->outcome = transform_around(job, inputs, lowered->body, whole);
  const Expr *result = site->outcome.result;
  if (!result || expr_never_ends(result) || (site->request.needs_tupling && !site->outcome.tupled))
    return why_not(lowered->body, site->outcome.obstacle);
  int had = gains_had_anyway(job, expr->span, lowered->body, result);
  if (site->outcome.cells <= had || (had && builds_only_constants(lowered->body)) ||
      (site->request.reads_constants && copies_constant(result)))
    return why_not(lowered->body, site->outcome.obstacle);
  int allowed = lowered->body->size + FREE_GROWTH + GROWTH_PER_CELL * (site->outcome.cells - had);
  if (!site->outcome.repeats && site->outcome.size > allowed)
    return (MlReason){"too large",
                      "the few cells that it would save are not worth the longer code"};
  if (site->outcome.size > LARGEST_WITH_TAGS && matches_tags(site->outcome.recursion))
    return (MlReason){"too large",
                      "OCaml can take minutes to type so much code on polymorphic variants"};
  MlRaising raising = {
      &job->input,       job->lowerer,       ml_lowerer_program(job->lowerer), expr, lowered,
      reentry.functions, job->type_variables};
  MlReason deepens = ml_reentry_obstacle(job, site, &reentry, lowered);
  if (deepens.kind)
    return deepens;
  site->lost_types = site->outcome.discards ? ML_TELLS_MORE : lost_annotations(lowered, result);
  site->raised = ml_raise(&raising, result);
  job->type_variables = site->raised.type_variables;
  if (site->raised.has_closure && reentry.is_reentered && !site->raised.obstacle.kind)
    return (MlReason){
        "no gain", "the fused form would make a closure at every level of the recursion around it"};
  return site->raised.obstacle.kind ? site->raised.obstacle : ml_splice_obstacle(job, site);
}

static bool attempt_as(MlJob *job, MlSite *site, bool reads_constants, bool keeps_lambdas) {
  MlSite other = *site;
  other.request.reads_constants = reads_constants;
  other.request.keeps_lambdas = keeps_lambdas;
  MlLoweredSite lowered = ml_lower_site(job->lowerer, &other.request);
  other.refusal = attempt_once(job, &other, &lowered);
  if (!other.refusal.kind)
    *site = other;
  return !other.refusal.kind;
}

void ml_attempt(MlJob *job, MlSite *site, const MlLoweredSite *lowered) {
  if (lowered->has_constants && attempt_as(job, site, true, false))
    return;
  site->refusal = attempt_once(job, site, lowered);
  if (name_is(site->refusal.kind, ML_UNPACKED)) {
    MlReason why = site->outcome.obstacle.kind > OBSTACLE_NO_GAIN
                       ? ml_obstacle_reason(site->outcome.obstacle)
                       : site->refusal;
    site->request.keeps_arrays = true;
    site->refusal = attempt_once(job, site, lowered).kind ? why : (MlReason){0};
  }
  if (lowered->has_lambdas && (lowered->flaw.kind || site->raised.obstacle.kind))
    attempt_as(job, site, false, true);
}
