/* The records that the walk leaves: uses, other events, and new values. */
#include "frontends/ml/scope/resolve.h"

enum { WRITTEN_LIMIT = 4 };

void resolve_log(Context context, Event event) {
  VEC_PUSH(context.unit->events, event);
}

void resolve_needs_context(Context context, Span span, const char *reason) {
  resolve_log(context, (Event){.kind = EVENT_NEEDS_CONTEXT, .span = span, .reason = reason});
}

MlLongName *resolve_bare_name(Name name, Span span) {
  MlLongName *path = NEW(MlLongName);
  *path = (MlLongName){.kind = ML_NAME_SIMPLE, .span = span, .name = name};
  return path;
}

MlProvider *resolve_provider(Span span, bool is_open) {
  MlProvider *provider = NEW(MlProvider);
  *provider = (MlProvider){.span = span, .is_open = is_open};
  return provider;
}

int resolve_birth(Context context) {
  switch (context.unit->kind) {
  case UNIT_INPUT:
  case UNIT_STANDARD_MODEL:
  case UNIT_USER_MODEL: return context.unit->resolution->next_birth++;
  case UNIT_INTERFACE:
  case UNIT_FILE:
  case UNIT_STANDARD: break;
  }
  return 0;
}

MlValue *resolve_new_value(Context context, MlIdent name, MlValueKind kind) {
  Unit *unit = context.unit;
  MlValue *value = NEW(MlValue);
  *value = (MlValue){.name = name.name,
                     .kind = unit->kind == UNIT_FILE ? ML_VALUE_OPAQUE : kind,
                     .source = unit->source,
                     .span = name.span,
                     .is_static = context.is_static,
                     .birth = resolve_birth(context)};
  return value;
}

static bool same_path(const MlLongName *a, const MlLongName *b) {
  for (; a && b; a = a->prefix, b = b->prefix)
    if (a->name != b->name)
      return false;
  return a == b;
}

static void note_qualifier(MlWhereabouts *whereabouts, const MlLongName *path) {
  if (path->kind != ML_NAME_DOT || whereabouts->written.count >= WRITTEN_LIMIT)
    return;
  VEC_EACH (i, whereabouts->written)
    if (same_path(whereabouts->written.at[i], path->prefix))
      return;
  VEC_PUSH(whereabouts->written, path->prefix);
}

static MlWhereabouts *whereabouts_of(MlSpace space, void *target) {
  if (target && space == ML_SPACE_VALUE)
    return &((MlValue *)target)->whereabouts;
  if (target && space == ML_SPACE_CONSTRUCTOR)
    return &((MlConstructorInfo *)target)->whereabouts;
  if (target && space == ML_SPACE_FIELD)
    return &((MlFieldInfo *)target)->whereabouts;
  return NULL;
}

/* The functor application in a path such as `F(X).t`, or NULL. */
static const MlLongName *application_in(const MlLongName *path) {
  while (path && path->kind != ML_NAME_APPLY)
    path = path->prefix;
  return path;
}

MlUse *resolve_log_use(Context context, MlSpace space, const MlLongName *path, const MlExpr *expr,
                       Meaning meaning) {
  if (context.in_payload)
    meaning = (Meaning){.hidden = meaning.target ? meaning.target : meaning.hidden,
                        .culprit = "an extension node"};
  MlUse *use = NEW(MlUse);
  *use = (MlUse){.space = space,
                 .name = path,
                 .scope = context.scope,
                 .expr = expr,
                 .target = meaning.target,
                 .provider = meaning.provider,
                 .culprit = meaning.culprit};
  use->may_be_inherited = context.has_unknown_variables && space == ML_SPACE_VALUE &&
                          !meaning.target && path->kind == ML_NAME_SIMPLE &&
                          module_hides(HIDES_WORDS, space, path->name);
  if (meaning.provider)
    meaning.provider->use_count++;
  if (space == ML_SPACE_VALUE && meaning.target)
    VEC_PUSH(((MlValue *)meaning.target)->uses, use);
  if (space == ML_SPACE_VALUE && meaning.hidden)
    ((MlValue *)meaning.hidden)->may_have_other_uses = true;
  if (context.unit->kind == UNIT_INPUT) {
    MlWhereabouts *whereabouts = whereabouts_of(space, meaning.target);
    if (whereabouts)
      note_qualifier(whereabouts, path);
  }
  resolve_log(context, (Event){.kind = EVENT_USE, .span = path->span, .use = use});
  return use;
}

/* `F(X).t` means the same wherever F and X do, so only they are logged. */
static void log_applied(Context context, const MlLongName *path) {
  const MlLongName *application = application_in(path);
  if (application) {
    log_applied(context, application->prefix);
    log_applied(context, application->argument);
  } else {
    resolve_use(context, ML_SPACE_MODULE, path, NULL);
  }
}

MlUse *resolve_use(Context context, MlSpace space, const MlLongName *path, const MlExpr *expr) {
  Meaning meaning = scope_find_path(context.scope, space, path);
  if (!application_in(path))
    return resolve_log_use(context, space, path, expr, meaning);
  log_applied(context, path);
  MlUse *use = NEW(MlUse);
  *use = (MlUse){.space = space, .name = path, .scope = context.scope, .target = meaning.target};
  return use;
}

Module *resolve_module_name(Context context, const MlLongName *path) {
  const MlUse *use = resolve_use(context, ML_SPACE_MODULE, path, NULL);
  return use->target ? (Module *)use->target : module_unknown(use->culprit);
}
