/* What `--explain` says of each site, and the errors of `[@eqs.fuse]`. */
#include "frontends/ml/job.h"

#include <string.h>

/* NULL unless the attribute stands for a function that has a name. */
static const char *function_name(const Attribute *attribute) {
  const MlFunction *function = attribute ? attribute->origin : NULL;
  if (function && function->wrapper)
    function = function->wrapper;
  return function && function->value ? ml_value_title(function->value) : NULL;
}

static const char *title_of(const Attribute *attribute, const char *otherwise) {
  const char *name = function_name(attribute);
  return name ? mem_format("`%s`", name) : otherwise;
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

static NameList removed_by(const Outcome *outcome) {
  NameList names = {0};
  Map seen = {.keys = &MAP_STRING_KEYS};
  VEC_EACH (i, outcome->removed) {
    const char *name = function_name(outcome->removed.at[i]);
    if (name && map_add(&seen, name))
      VEC_PUSH(names, name);
  }
  return names;
}

/* Why a fused site still builds the result of some stage; no kind if it does not. */
static MlReason remaining_obstacle(const Outcome *outcome) {
  bool remains = outcome->obstacle.kind > OBSTACLE_NO_GAIN && outcome->obstacle.producer &&
                 VEC_FIND(outcome->removed, outcome->obstacle.producer) < 0;
  return remains ? ml_obstacle_reason(outcome->obstacle) : (MlReason){0};
}

static MlVerdict verdict_of(const MlSite *site) {
  MlVerdict verdict = {.span = site->request.expr->span, .fused = !site->refusal.kind};
  MlReason reason = site->refusal;
  if (verdict.fused) {
    verdict.guarded = site->outcome.guarded;
    verdict.removed = removed_by(&site->outcome);
    reason = remaining_obstacle(&site->outcome);
  }
  const char *advice = reason.kind ? strstr(reason.detail, "; ") : NULL;
  verdict.reason = reason.kind;
  verdict.detail =
      advice ? mem_string(reason.detail, (size_t)(advice - reason.detail)) : reason.detail;
  verdict.advice = advice ? advice + strlen("; ") : NULL;
  return verdict;
}

static void print_gain(Buf *out, const MlVerdict *verdict) {
  NameList removed = verdict->removed;
  buf_string(out, removed.count ? "removed the result of" : "removed intermediate cells");
  VEC_EACH (i, removed)
    buf_format(out, "%s `%s`", i == 0 ? "" : i + 1 < removed.count ? "," : " and", removed.at[i]);
  if (verdict->guarded)
    buf_string(out, ", with a stack guard");
}

static const char *verdict_text(const MlVerdict *verdict) {
  Buf text = {0};
  if (verdict->fused) {
    buf_string(&text, "fused: ");
    print_gain(&text, verdict);
    if (verdict->reason)
      buf_format(&text, "; but %s", verdict->detail);
  } else {
    buf_format(&text, "not fused: %s: %s", verdict->reason, verdict->detail);
  }
  if (verdict->advice)
    buf_format(&text, "; %s", verdict->advice);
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
  const MlOptions *options = job->input.options;
  VEC_EACH (i, job->sites) {
    MlVerdict verdict = verdict_of(job->sites.at[i]);
    if (!verdict.fused && name_is(verdict.reason, ML_INTERNAL_FAULT))
      diag_warning(diagnostics, source, verdict.span, "%s",
                   quarantine_warning("this site", job->sites.at[i]->refusal.detail));
    else if (options->explain)
      diag_note(diagnostics, source, verdict.span, "%s", verdict_text(&verdict));
    if (options->verdicts)
      VEC_PUSH(*options->verdicts, verdict);
  }
  VEC_EACH (i, job->demands)
    check_demand(job, job->demands.at[i], diagnostics);
}
