/* Finds the sites: calls and matches that take apart something built on the spot. The outermost is
 * tried first, and its parts only if it is refused. A `let` whose variable has its one use in a
 * site is absorbed into it, so a pipeline is found whether or not its stages have names. */
#include "frontends/ml/job.h"

#include "eqs/base/progress.h"
#include "frontends/ml/syntax/walk.h"
#include "transform/facts.h"

#include <stdlib.h>
#include <string.h>

/* Bytes. All of a site is written anew, so code that merely surrounds a pipeline is bounded. */
enum { LARGEST_SURROUNDING = 700 };
/* Calls and cells within one another. Each level is a site to try, at a cost that grows with it. */
enum { DEEPEST_SITE = 200 };

typedef struct {
  MlJob *job;
  MlVisitor visitor;
  Map open_lets; /* From a variable to its `let`, if that runs at most once for each run of here. */
  Map absorbed;  /* The `let`s that a rewritten site has taken in, in part or whole. */
  Map alone;     /* Expressions whose place any other may take without parentheses. */
  int depth;     /* Of `may_build`. */
  bool is_too_deep;
  Map too_deep; /* The levels by which it has passed DEEPEST_SITE. They are not tried in turn. */
  MlValues hosts;
  Span covered; /* A `let` around here that has been rewritten whole. */
  int rewritten;
  bool has_noted_unreadable;
} Finder;

static bool is_small(const MlExpr *expr) {
  return expr->span.end - expr->span.start <= LARGEST_SURROUNDING;
}

static bool stands_alone(const Finder *finder, const MlExpr *expr) {
  return map_has(&finder->alone, expr) || ml_is_parenthesized(expr);
}

static const MlValue *callee_of(const Finder *finder, MlCall call) {
  return ml_value_of_expr(finder->job->input.resolution, call.head);
}

static bool may_build(Finder *finder, const MlExpr *expr, MlExprList *lets);

static bool form_may_build(Finder *finder, const MlExpr *expr, MlExprList *lets) {
  Lowerer *lowerer = finder->job->lowerer;
  expr = ml_bare_expr(expr);
  bool builds = expr->kind == ML_EXPR_LIST || expr->kind == ML_EXPR_LET ||
                expr->kind == ML_EXPR_LET_OPERATOR || expr->kind == ML_EXPR_MATCH ||
                expr->kind == ML_EXPR_OPEN || expr->kind == ML_EXPR_RECORD || ml_is_lambda(expr);
  if (expr->kind == ML_EXPR_NAME) {
    const MlValue *value = ml_value_of_expr(finder->job->input.resolution, expr);
    const MlExpr *let = value ? map_get(&finder->open_lets, value) : NULL;
    if (let && may_build(finder, let->let.bindings.at[0]->value, lets)) {
      VEC_PUSH(*lets, let);
      return true;
    }
    return value && (ml_is_constant_data(lowerer, value) || ml_is_defined_function(lowerer, value));
  }
  MlExprList parts = {0};
  if (expr->kind == ML_EXPR_APPLY) {
    MlCall call = ml_call_of(lowerer, expr);
    builds = ml_is_defined_function(lowerer, callee_of(finder, call));
    for (int i = 0; builds && i < call.arguments.count; i++)
      VEC_PUSH(parts, call.arguments.at[i].value);
  } else if (expr->kind == ML_EXPR_TUPLE) {
    VEC_APPEND(parts, expr->items);
  } else if (expr->kind == ML_EXPR_CONSTRUCTOR && expr->constructor.argument) {
    builds = true;
    VEC_PUSH(parts, expr->constructor.argument);
  } else if (expr->kind == ML_EXPR_IF && expr->branch.otherwise) {
    VEC_PUSH(parts, expr->branch.then);
    VEC_PUSH(parts, expr->branch.otherwise);
  }
  VEC_EACH (i, parts)
    builds |= may_build(finder, parts.at[i], lets);
  return builds || (expr->kind == ML_EXPR_VARIANT && expr->variant.argument);
}

/* Whether the text suggests that the expression builds something. Adds the `let`s that it needs. */
static bool may_build(Finder *finder, const MlExpr *expr, MlExprList *lets) {
  finder->is_too_deep |= finder->depth == DEEPEST_SITE;
  if (finder->is_too_deep)
    return false;
  int level = expr->kind == ML_EXPR_APPLY || expr->kind == ML_EXPR_CONSTRUCTOR;
  finder->depth += level;
  bool builds = form_may_build(finder, expr, lets);
  finder->depth -= level;
  if (finder->is_too_deep)
    map_add(&finder->too_deep, expr);
  return builds;
}

/* Whether a `let` gives the result of a call to a pattern, or to a variable that is used again. */
static bool has_several_readers(const Finder *finder, const MlExpr *let) {
  const MlBinding *binding = let->let.bindings.at[0];
  const MlValue *variable = ml_variable_of(&finder->job->input, binding->pattern);
  MlPatternKind kind = ml_bare_pattern(binding->pattern)->kind;
  return let->let.bindings.count == 1 && !let->let.recursive && !binding->attributes.count &&
         ml_bare_expr(binding->value)->kind == ML_EXPR_APPLY &&
         (variable ? variable->uses.count > 1
                   : kind == ML_PATTERN_TUPLE || kind == ML_PATTERN_RECORD);
}

static bool may_consume(Finder *finder, const MlExpr *expr, MlExprList *lets) {
  Lowerer *lowerer = finder->job->lowerer;
  if (expr->kind == ML_EXPR_MATCH)
    return is_small(expr) && may_build(finder, expr->match.subject, lets);
  if (expr->kind == ML_EXPR_LET_OPERATOR)
    return is_small(expr) && may_build(finder, expr->let.bindings.at[0]->value, lets);
  if (expr->kind == ML_EXPR_LET)
    return is_small(expr) && has_several_readers(finder, expr) &&
           may_build(finder, expr->let.bindings.at[0]->value, lets);
  if (expr->kind != ML_EXPR_APPLY)
    return false;
  MlCall call = ml_call_of(lowerer, expr);
  if (call.head->kind == ML_EXPR_APPLY)
    return may_build(finder, call.head, lets);
  const MlValue *callee = callee_of(finder, call);
  if (!ml_is_defined_function(lowerer, callee))
    return may_build(finder, call.head, lets);
  bool found = ml_is_overapplied(lowerer, call);
  VEC_EACH (i, call.arguments)
    found |= may_build(finder, call.arguments.at[i].value, lets);
  return found;
}

static int by_position(const void *a, const void *b) {
  return (*(const MlExpr *const *)a)->span.start - (*(const MlExpr *const *)b)->span.start;
}

/* A `let` that moved past a recursive call would keep its variables in every frame. */
static bool recurses_within(const Finder *finder, Span span) {
  VEC_EACH (i, finder->hosts) {
    const MlDefinition *definition =
        ml_definition_of(finder->job->input.resolution, finder->hosts.at[i]);
    for (int j = 0; definition && definition->recursive && j < definition->group.count; j++) {
      const MlValue *member = ml_variable_of(&finder->job->input, definition->group.at[j]->pattern);
      for (int k = 0; member && k < member->uses.count; k++)
        if (span_holds(span, member->uses.at[k]->name->span))
          return true;
    }
  }
  return false;
}

/* Drops the `let`s that build nothing or must not be delayed, and those that only they use. Gives
 * the first one that is dropped for its effects, or NULL. */
static const MlExpr *keep_movable(const Finder *finder, MlSiteRequest *request,
                                  const MlLoweredSite *lowered) {
  const MlExpr *impure = NULL;
  MlExprList kept = {0};
  for (int i = request->absorbed.count - 1; i >= 0; i--) {
    const MlExpr *let = request->absorbed.at[i];
    const MlValue *variable = ml_variable_of(&finder->job->input, let->let.bindings.at[0]->pattern);
    Span use = variable->uses.at[0]->name->span;
    bool wanted = span_holds(request->expr->span, use) || (impure && span_holds(impure->span, use));
    bool reached = span_holds(request->expr->span, use);
    VEC_EACH (j, kept)
      reached |= span_holds(ml_let_head(kept.at[j]), use);
    Analysis analysis = {.program = ml_lowerer_program(finder->job->lowerer)};
    if (!(wanted || reached) || !facts_produces(&analysis, lowered->absorbed.at[i]))
      continue;
    if (recurses_within(finder, (Span){let->let.body->outer.start, request->expr->span.start}))
      continue;
    if (effects_of(&analysis, lowered->absorbed.at[i]) & ~(Effects)(EFFECT_LOOPS | EFFECT_MAKES))
      impure = let;
    else if (reached)
      VEC_PUSH(kept, let);
  }
  request->absorbed = (MlExprList){0};
  while (kept.count)
    VEC_PUSH(request->absorbed, VEC_POP(kept));
  return impure;
}

static bool lies_within(const MlSite *site, Span span) {
  return span_holds(span, site->request.expr->span);
}

static bool attempt(Finder *finder, MlSiteRequest request, const MlLoweredSite *lowered) {
  MlJob *job = finder->job;
  const MlExpr *expr = request.expr;
  MlSite *site = NEW(MlSite);
  site->request = request;
  VEC_APPEND(site->hosts, finder->hosts);
  site->stands_alone = stands_alone(finder, expr);
  const Source *source = job->input.file->source;
  progress_note("lines", source_position(source, expr->span.start).line, source->line_starts.count);
  ml_attempt(job, site, lowered);
  if (!site->refusal.kind) {
    while (job->sites.count && lies_within(VEC_LAST(job->sites), expr->span))
      job->sites.count--;
    VEC_EACH (i, request.absorbed)
      map_add(&finder->absorbed, request.absorbed.at[i]);
    finder->rewritten++;
  }
  VEC_PUSH(job->sites, site);
  return !site->refusal.kind;
}

/* A `let` with effects cannot move down to the site, but the site can grow up to the `let`. */
static bool attempt_whole(Finder *finder, const MlExpr *let, const MlExpr *consumer) {
  const MlExpr *body = let;
  while (body->kind == ML_EXPR_LET)
    body = body->let.body;
  if (body != consumer && !is_small(let))
    return false;
  VEC_EACH (i, finder->job->sites) {
    const MlSite *site = finder->job->sites.at[i];
    if (lies_within(site, let->span) &&
        ((site->request.expr == let && !site->request.needs_tupling) || !site->refusal.kind))
      return false;
  }
  MlSiteRequest request = {.expr = let};
  MlLoweredSite lowered = ml_lower_site(finder->job->lowerer, &request);
  if (!attempt(finder, request, &lowered))
    return false;
  finder->covered = let->span;
  return true;
}

static void refuse(MlJob *job, const MlExpr *expr, MlReason reason) {
  MlSite *site = NEW(MlSite);
  site->request.expr = expr;
  site->refusal = reason;
  VEC_PUSH(job->sites, site);
}

/* True if it has dealt with the parts of the expression too. */
static bool try_site(Finder *finder, const MlExpr *expr) {
  Lowerer *lowerer = finder->job->lowerer;
  MlSiteRequest request = {.expr = expr, .may_expand = map_has(&finder->alone, expr)};
  finder->is_too_deep = false;
  if (expr->implicit || map_has(&finder->too_deep, expr))
    return false;
  bool is_candidate = may_consume(finder, expr, &request.absorbed);
  if (finder->is_too_deep)
    refuse(finder->job, expr,
           (MlReason){"too large",
                      mem_format("its calls and cells nest more than %d deep", DEEPEST_SITE)});
  if (finder->is_too_deep || !is_candidate)
    return false;
  request.needs_tupling = expr->kind == ML_EXPR_LET &&
                          ml_variable_of(&finder->job->input, expr->let.bindings.at[0]->pattern);
  if (request.absorbed.count)
    qsort(request.absorbed.at, (size_t)request.absorbed.count, sizeof(MlExpr *), by_position);
  MlLoweredSite lowered = ml_lower_site(lowerer, &request);
  if ((request.needs_tupling && !lowered.shared) || !ml_consumption(finder->job, &lowered))
    return false;
  int absorbed = request.absorbed.count;
  const MlExpr *impure = keep_movable(finder, &request, &lowered);
  if (impure && attempt_whole(finder, impure, expr))
    return true;
  if (request.absorbed.count < absorbed)
    lowered = ml_lower_site(lowerer, &request);
  MlConsumption consumption = ml_consumption(finder->job, &lowered);
  if (consumption != ML_CONSUMES_CLOSURE)
    return consumption && attempt(finder, request, &lowered);
  /* Only a function is passed, so what lies within it comes first. */
  int rewritten = finder->rewritten;
  ml_walk_expr_children(&finder->visitor, expr);
  if (rewritten == finder->rewritten && !attempt(finder, request, &lowered))
    finder->job->sites.count--;
  return true;
}

/* The same, with the site named as the one to blame. One that has been blamed is left whole. */
static bool try_site_in_quarantine(Finder *finder, const MlExpr *expr) {
  Quarantine *quarantine = finder->job->quarantine;
  SiteName outer = quarantine->current, name = {.span = expr->span};
  if (finder->job->tries_nothing)
    return false;
  const char *fault = quarantine_fault(quarantine, name);
  if (fault) {
    refuse(finder->job, expr, (MlReason){ML_INTERNAL_FAULT, fault});
    return true;
  }
  quarantine->current = name;
  bool is_done = try_site(finder, expr);
  quarantine->current = outer;
  return is_done;
}

/* The body comes first, since a site there may take the value. */
static void visit_let(Finder *finder, const MlExpr *let) {
  const MlBinding *binding = let->let.bindings.at[0];
  const MlValue *variable = ml_variable_of(&finder->job->input, binding->pattern);
  bool may_move = variable && let->let.bindings.count == 1 && !let->let.recursive &&
                  variable->uses.count == 1 && !variable->may_have_other_uses &&
                  !binding->attributes.count && !let->attributes.count &&
                  !binding->annotation.coercion &&
                  !ml_is_defined_function(finder->job->lowerer, variable);
  if (stands_alone(finder, let))
    map_add(&finder->alone, let->let.body);
  if (may_move)
    map_put(&finder->open_lets, variable, let);
  ml_walk_expr(&finder->visitor, let->let.body);
  if (span_holds(finder->covered, let->span)) {
    if (finder->covered.start == let->span.start)
      finder->covered = (Span){0};
  } else if (!map_has(&finder->absorbed, let)) {
    VEC_EACH (i, let->let.bindings)
      ml_walk_binding(&finder->visitor, let->let.bindings.at[i]);
  }
}

/* After an `open` that cannot be read, no call is known. That is said once, at the first that might
 * have been a site. */
static void note_unreadable(Finder *finder, const MlExpr *expr) {
  if (expr->kind != ML_EXPR_APPLY || finder->has_noted_unreadable)
    return;
  const MlUse *use = ml_use_of_expr(finder->job->input.resolution, expr->apply.function);
  bool takes_call = false;
  VEC_EACH (i, expr->apply.arguments)
    takes_call |= expr->apply.arguments.at[i].value->kind == ML_EXPR_APPLY;
  if (!takes_call || !use || use->target || !use->culprit ||
      strncmp(use->culprit, "open", strlen("open")) != 0)
    return;
  finder->has_noted_unreadable = true;
  refuse(
      finder->job, expr,
      (MlReason){"not in scope", mem_format("`%s` cannot be read, so `%s` and every other earlier "
                                            "name may mean anything; pass -I or --assume-stdlib",
                                            use->culprit, ml_path_text(use->name))});
}

static bool has_mark(Finder *finder, MlAttributes attributes, Span span) {
  if (ml_find_attribute(attributes, "eqs.fuse"))
    VEC_PUSH(finder->job->demands, span);
  return ml_find_attribute(attributes, "eqs.skip");
}

static bool visit_expr(void *context, const MlExpr *expr) {
  Finder *finder = context;
  if (has_mark(finder, expr->attributes, expr->span) || span_holds(finder->covered, expr->span) ||
      try_site_in_quarantine(finder, expr))
    return false;
  note_unreadable(finder, expr);
  if (expr->kind == ML_EXPR_LET) {
    visit_let(finder, expr);
    return false;
  }
  if (expr->kind == ML_EXPR_FUN && stands_alone(finder, expr))
    map_add(&finder->alone, expr->fun.body);
  bool repeats = ml_is_lambda(expr) || expr->kind == ML_EXPR_FOR || expr->kind == ML_EXPR_WHILE ||
                 expr->kind == ML_EXPR_LAZY || expr->kind == ML_EXPR_OBJECT ||
                 expr->kind == ML_EXPR_LET_OPERATOR || expr->kind == ML_EXPR_LET_MODULE ||
                 expr->kind == ML_EXPR_PACK || expr->kind == ML_EXPR_OPEN;
  if (!repeats)
    return true;
  Map outer = finder->open_lets;
  finder->open_lets = (Map){0};
  ml_walk_expr_children(&finder->visitor, expr);
  finder->open_lets = outer;
  return false;
}

/* OCaml restricts the form of a recursive value that is not a function. */
static bool visit_binding(void *context, const MlBinding *binding) {
  Finder *finder = context;
  const MlValue *variable = ml_variable_of(&finder->job->input, binding->pattern);
  map_add(&finder->alone, binding->value);
  bool is_function = ml_is_lambda(ml_bare_expr(binding->value));
  if (has_mark(finder, binding->attributes, binding->span) ||
      (variable && variable->kind == ML_VALUE_LET_REC && !is_function))
    return false;
  int outer = finder->hosts.count;
  if (variable && is_function)
    VEC_PUSH(finder->hosts, variable);
  ml_walk_expr(&finder->visitor, binding->value);
  finder->hosts.count = outer;
  return false;
}

static int by_site_position(const void *a, const void *b) {
  Span first = (*(MlSite *const *)a)->request.expr->span;
  Span second = (*(MlSite *const *)b)->request.expr->span;
  return first.start != second.start ? first.start - second.start : second.end - first.end;
}

void ml_find_sites(MlJob *job) {
  Finder finder = {job, .visitor = {&finder, .expr = visit_expr, .binding = visit_binding}};
  VEC_EACH (i, job->input.file->items) {
    const MlItem *item = job->input.file->items.at[i];
    if (item->kind == ML_ITEM_ATTRIBUTE && name_is(item->attribute->name.name, "eqs.skip"))
      break;
    finder.open_lets = (Map){0};
    ml_walk_item(&finder.visitor, item);
  }
  if (job->sites.count)
    qsort(job->sites.at, (size_t)job->sites.count, sizeof(MlSite *), by_site_position);
}
