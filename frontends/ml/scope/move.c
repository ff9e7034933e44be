/* Moving an expression's text. Both questions are a scan over the expression's events. A name that
 * the text binds itself travels with it; any other is looked up where the text starts and where it
 * would start, and the two meanings must agree. */
#include "frontends/ml/scope/unit.h"
#include "frontends/ml/syntax/names.h"

static bool is_bound_inside(const ExprInfo *info, const MlValue *value) {
  return value->birth >= info->first_birth && value->birth < info->end_birth;
}

/* Whether the first part of the use's path surely gets its meaning inside the expression. */
static bool starts_inside(const ExprInfo *info, const MlUse *use) {
  const MlLongName *head = use->name;
  while (head->prefix)
    head = head->prefix;
  MlSpace space = head == use->name ? use->space : ML_SPACE_MODULE;
  return scope_binds_since(use->scope, info->scope, space, head->name);
}

MlFreeNames ml_free_names(MlResolution *resolution, const MlExpr *expr) {
  const ExprInfo *info = map_get(&resolution->exprs, expr);
  if (!info)
    return (MlFreeNames){.has_extension = true};
  const Unit *unit = scope_unit(info->scope);
  MlFreeNames free_names = {0};
  Map seen = {0};
  for (int i = info->first_event; i < info->end_event; i++) {
    const Event *event = &unit->events.at[i];
    free_names.has_extension |= event->kind == EVENT_EXTENSION;
    if (event->kind != EVENT_USE || event->use->space != ML_SPACE_VALUE)
      continue;
    const MlValue *value = event->use->value;
    if (!value && !free_names.unknown)
      free_names.unknown = event->use;
    if (value && !is_bound_inside(info, value) && map_add(&seen, value))
      VEC_PUSH(free_names.values, event->use);
  }
  return free_names;
}

static bool is_ignored(MlMove move, const void *value) {
  return value && move.ignored && map_has(move.ignored, value);
}

static bool same_candidates(const MlUse *use, const MlScope *origin, const MlScope *target) {
  Candidates here;
  Candidates there;
  scope_candidates(origin, use->space, use->name, &here);
  scope_candidates(target, use->space, use->name, &there);
  if (here.count != there.count || here.is_partial != there.is_partial)
    return false;
  for (int i = 0; i < here.count; i++)
    if (here.at[i].target != there.at[i].target)
      return false;
  return true;
}

/* Why OCaml needs types to choose this constructor or field, or NULL. */
static const char *typing_fault(const MlUse *use, MlMove move) {
  if (!module_space_has_rivals(use->space))
    return NULL;
  if (!use->target && use->name->kind == ML_NAME_SIMPLE)
    return "has no declaration that can be read";
  if (use->target && use->rivalry > move.tolerated)
    return "may belong to more than one type";
  if (use->space == ML_SPACE_CONSTRUCTOR && use->constructor && use->constructor->is_gadt)
    return "belongs to a GADT";
  return NULL;
}

static const char *meaning_fault(const ExprInfo *info, const MlUse *use, MlMove move) {
  bool is_field = use->space == ML_SPACE_FIELD && use->field;
  if ((is_field && use->field->constructor) || starts_inside(info, use))
    return NULL;
  Meaning here = scope_find_path(info->scope, use->space, use->name);
  Meaning there = scope_find_path(move.target, use->space, use->name);
  if (use->space == ML_SPACE_VALUE &&
      (is_ignored(move, here.target) || is_ignored(move, here.hidden)))
    return "may be a variable that does not move with it";
  if (is_field && here.target != use->field)
    return there.target == use->field || same_candidates(use, info->scope, move.target)
               ? NULL
               : "may mean another field there";
  if (here.target == there.target && (here.target || here.doubt == there.doubt))
    return NULL;
  if (there.culprit)
    return mem_format("may mean something else there, after %s", there.culprit);
  if (there.target)
    return "means something else there";
  return here.target ? "is not in scope there" : "may mean something else there";
}

/* Why the event stands in the way of the move, or NULL. */
static const char *obstacle_in(const ExprInfo *info, const Event *event, MlMove move,
                               bool *is_of_scope) {
  const MlUse *use = event->use;
  switch (event->kind) {
  case EVENT_NEEDS_CONTEXT:
  case EVENT_EXTENSION: return event->reason;
  case EVENT_NEEDS_BINDING: return is_ignored(move, use->value) ? event->reason : NULL;
  case EVENT_USE: break;
  }
  if (use->space == ML_SPACE_VALUE && is_ignored(move, use->value))
    return NULL;
  const char *fault = typing_fault(use, move);
  *is_of_scope = !fault;
  if (!fault)
    fault = meaning_fault(info, use, move);
  return fault ? mem_format("`%s` %s", ml_long_name_text(use->name), fault) : NULL;
}

bool ml_means_the_same(MlResolution *resolution, const MlExpr *expr, MlMove move,
                       MlObstacle *obstacle) {
  const ExprInfo *info = map_get(&resolution->exprs, expr);
  MlObstacle found = {info ? NULL : "an attribute's payload is not code", .span = expr->span};
  if (info) {
    const Unit *unit = scope_unit(info->scope);
    for (int i = info->first_event; i < info->end_event && !found.reason; i++) {
      const Event *event = &unit->events.at[i];
      found = (MlObstacle){.source = unit->source, .span = event->span};
      found.reason = obstacle_in(info, event, move, &found.is_of_scope);
    }
  }
  if (found.reason && obstacle)
    *obstacle = found;
  return !found.reason;
}
