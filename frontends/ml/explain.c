/* What `--explain` says of each site, and the errors of `[@eqs.fuse]`. */
#include "frontends/ml/job.h"

static const char *title_of(const Attribute *attribute, const char *otherwise) {
  const MlFunction *function = attribute ? attribute->origin : NULL;
  if (function && function->wrapper)
    function = function->wrapper;
  return function && function->value ? mem_format("`%s`", ml_value_title(function->value))
                                     : otherwise;
}

MlReason ml_obstacle_reason(Obstacle obstacle) {
  const char *producer = title_of(obstacle.producer, "the producer");
  const char *consumer = title_of(obstacle.consumer, "the consumer");
  switch (obstacle.kind) {
  case OBSTACLE_NONE:
  case OBSTACLE_NO_GAIN: break;
  case OBSTACLE_SHAPE:
    return (MlReason){"shape",
                      mem_format("%s does not follow the recursion of %s", consumer, producer)};
  case OBSTACLE_REVISITED:
    return (MlReason){
        "revisited",
        mem_format("%s keeps the result of %s, or walks it more than once", consumer, producer)};
  case OBSTACLE_SHARED:
    return (MlReason){"shared", mem_format("the result of %s has more than one reader", producer)};
  case OBSTACLE_NOT_ONCE:
    return (MlReason){
        "accumulator",
        mem_format("%s does not read the accumulator of %s exactly once", consumer, producer)};
  case OBSTACLE_TWO_VISITS:
    return (MlReason){"two visits",
                      mem_format("%s of %s would walk the input twice", consumer, producer)};
  case OBSTACLE_EFFECTS:
    return (MlReason){"effects",
                      mem_format("the effects of %s and %s would interleave; if that is harmless, "
                                 "mark a stage [@@eqs.pure] or pass --assume-pure",
                                 producer, consumer)};
  case OBSTACLE_STACK:
    return (MlReason){"stack", "the fused form could need more stack; --no-stack-guard allows it"};
  case OBSTACLE_GROWTH: return (MlReason){"too large", "the fused form would be much longer"};
  case OBSTACLE_BUDGET: return (MlReason){"budget", "the search for a fused form ran out of steps"};
  }
  return (MlReason){"no gain", "no cell would be saved here"};
}

static const char *gain_of(const Outcome *outcome) {
  Buf text = {0};
  NameList titles = {0};
  Map seen = {.keys = &MAP_STRING_KEYS};
  VEC_EACH (i, outcome->removed) {
    const char *title = title_of(outcome->removed.at[i], NULL);
    if (title && map_add(&seen, title))
      VEC_PUSH(titles, title);
  }
  buf_string(&text, titles.count ? "removed the result of" : "removed intermediate cells");
  VEC_EACH (i, titles)
    buf_format(&text, "%s %s", i == 0 ? "" : i + 1 < titles.count ? "," : " and", titles.at[i]);
  if (outcome->guarded)
    buf_string(&text, ", with a stack guard");
  if (outcome->obstacle.kind > OBSTACLE_NO_GAIN && outcome->obstacle.producer &&
      VEC_FIND(outcome->removed, outcome->obstacle.producer) < 0)
    buf_format(&text, "; but %s", ml_obstacle_reason(outcome->obstacle).detail);
  return buf_text(&text);
}

static bool concerns(const MlSite *site, Span demand) {
  bool found = span_holds(demand, site->request.expr->span) ||
               (!site->refusal.kind && span_holds(site->request.expr->span, demand));
  VEC_EACH (i, site->request.absorbed)
    found |= span_holds(ml_let_head(site->request.absorbed.at[i]), demand);
  return found;
}

/* A site that could gain nothing does not count against a demand that another site meets. */
static void check_demand(const MlJob *job, Span demand, Diagnostics *diagnostics) {
  const MlSite *refused = NULL;
  bool met = false;
  VEC_EACH (i, job->sites) {
    const MlSite *site = job->sites.at[i];
    if (!concerns(site, demand))
      continue;
    met |= !site->refusal.kind;
    if (site->refusal.kind && (!refused || name_is(refused->refusal.kind, "no gain")))
      refused = site;
  }
  const Source *source = job->input.file->source;
  if (refused && !(met && name_is(refused->refusal.kind, "no gain")))
    diag_error(diagnostics, source, refused->request.expr->span, "eqs.fuse is not met: %s: %s",
               refused->refusal.kind, refused->refusal.detail);
  else if (!met)
    diag_error(diagnostics, source, demand,
               "eqs.fuse is not met: no known function here takes apart what another builds");
}

void ml_explain(const MlJob *job, Diagnostics *diagnostics) {
  const Source *source = job->input.file->source;
  for (int i = 0; job->input.options->explain && i < job->sites.count; i++) {
    const MlSite *site = job->sites.at[i];
    Span span = site->request.expr->span;
    if (site->refusal.kind)
      diag_note(diagnostics, source, span, "not fused: %s: %s", site->refusal.kind,
                site->refusal.detail);
    else
      diag_note(diagnostics, source, span, "fused: %s", gain_of(&site->outcome));
  }
  VEC_EACH (i, job->demands)
    check_demand(job, job->demands.at[i], diagnostics);
}
