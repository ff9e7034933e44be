/* Rewriting a site takes uses away, and the compiler warns of a value, constructor, field or `open`
 * that has none left. Such a value is named once more, in `let _ = f in`. For anything else the
 * site's own text stays, as dead code. */
#include "frontends/ml/job.h"
#include "frontends/ml/syntax/walk.h"

typedef struct {
  MlSite *site;
  int part; /* The index of an absorbed `let`, or their count for the site itself. */
  const MlUse *use;
} Loss;

typedef struct {
  MlJob *job;
  Loss place;
  VEC(Loss) losses;
  Map lost;   /* The uses that are gone. */
  Map counts; /* How many each constructor, field and provider has lost. */
  Map named;  /* What some new text names. */
} Keeper;

static void count(Keeper *keeper, const void *thing) {
  if (thing)
    map_put_int(&keeper->counts, thing, map_get_int(&keeper->counts, thing) + 1);
}

bool ml_is_replaced(const MlSite *site, Span span) {
  bool replaced = span_holds(site->request.expr->span, span);
  VEC_EACH (i, site->request.absorbed)
    replaced |= span_holds(ml_let_head(site->request.absorbed.at[i]), span);
  return replaced;
}

bool ml_is_rewritten(const MlJob *job, Span span) {
  VEC_EACH (i, job->sites)
    if (!job->sites.at[i]->refusal.kind && ml_is_replaced(job->sites.at[i], span))
      return true;
  return false;
}

/* `counts`: the compiler takes it as a use of the constructor or field, and not only of an open. */
static void lose(Keeper *keeper, const MlUse *use, Span span, bool counts) {
  const MlSite *site = keeper->place.site;
  if (!use)
    return;
  for (int i = 0; i < site->raised.copied.count && !map_has(&site->raised.rebound, use->target);
       i++)
    if (span_holds(site->raised.copied.at[i], span))
      return;
  map_add(&keeper->lost, use);
  count(keeper, counts ? use->target : NULL);
  count(keeper, use->provider);
  keeper->place.use = use;
  VEC_PUSH(keeper->losses, keeper->place);
}

static bool visit_expr(void *context, const MlExpr *expr) {
  Keeper *keeper = context;
  MlResolution *resolution = keeper->job->input.resolution;
  lose(keeper, ml_use_of_expr(resolution, expr), expr->span, expr->kind != ML_EXPR_SET_FIELD);
  for (int i = 0; expr->kind == ML_EXPR_RECORD && i < expr->record.fields.count; i++)
    lose(keeper, ml_use_of_field(resolution, expr->record.fields.at[i].name), expr->span, false);
  if (expr->kind != ML_EXPR_LET_OPERATOR)
    return true;
  const MlValue *binder = ml_find_value(resolution, ml_scope_at(resolution, expr),
                                        expr->let.bindings.at[0]->let_symbol);
  for (int i = 0; binder && i < binder->uses.count; i++)
    if (binder->uses.at[i]->expr == expr)
      lose(keeper, binder->uses.at[i], expr->span, true);
  return true;
}

static bool visit_pattern(void *context, const MlPattern *pattern) {
  Keeper *keeper = context;
  MlResolution *resolution = keeper->job->input.resolution;
  lose(keeper, ml_use_of_pattern(resolution, pattern), pattern->span, false);
  for (int i = 0; pattern->kind == ML_PATTERN_RECORD && i < pattern->record.fields.count; i++)
    lose(keeper, ml_use_of_field(resolution, pattern->record.fields.at[i].name), pattern->span,
         true);
  return true;
}

static void find_losses(Keeper *keeper, MlSite *site) {
  MlVisitor visitor = {keeper, .expr = visit_expr, .pattern = visit_pattern};
  MlExprList absorbed = site->request.absorbed;
  site->kept_names = NEW_ARRAY(Docs, absorbed.count + 1);
  for (int part = 0; part <= absorbed.count; part++) {
    keeper->place = (Loss){site, part, NULL};
    ml_walk_expr(&visitor, part < absorbed.count ? absorbed.at[part]->let.bindings.at[0]->value
                                                 : site->request.expr);
  }
}

/* A preprocessor cannot tell what is exported: dune gives an executable an empty interface. */
bool ml_exports_all(const MlJob *job) {
  return !job->input.options->line_directives && !ml_has_interface(job->input.resolution);
}

static Span group_span(const MlJob *job, const MlValue *value) {
  const MlDefinition *definition = ml_definition_of(job->input.resolution, value);
  return definition && definition->recursive ? ml_bindings_span(definition->group) : (Span){0};
}

/* Whether a use is left on the same side of the value's own `let rec` as the lost one. Within, that
 * keeps `rec` needed. A use in another member of the group keeps nothing alive. */
static bool has_other_use(const Keeper *keeper, const MlUse *lost) {
  const MlValue *value = lost->value;
  Span group = group_span(keeper->job, value);
  bool inside = span_holds(group, lost->name->span);
  VEC_EACH (i, value->uses)
    if (!map_has(&keeper->lost, value->uses.at[i]) &&
        span_holds(group, value->uses.at[i]->name->span) == inside)
      return true;
  return false;
}

/* Whether the value is the last of its name in a structure that no signature hides, as the body of
 * a functor may be. */
static bool is_in_open_structure(const MlJob *job, MlItems items, const MlValue *value) {
  bool found = false;
  VEC_EACH (i, items) {
    const MlItem *item = items.at[i];
    if (item->kind == ML_ITEM_MODULE && span_holds(item->span, value->span) &&
        item->modules.bindings.count == 1) {
      const MlModule *module = item->modules.bindings.at[0]->module;
      while (module->kind == ML_MODULE_FUNCTOR)
        module = module->functor.body;
      return item->modules.bindings.at[0]->name.name && module->kind == ML_MODULE_STRUCTURE &&
             is_in_open_structure(job, module->items, value);
    }
    found &= item->kind != ML_ITEM_INCLUDE && item->kind != ML_ITEM_VALUE;
    for (int j = 0; item->kind == ML_ITEM_LET && j < item->let.bindings.count; j++) {
      const MlValue *bound = ml_variable_of(&job->input, item->let.bindings.at[j]->pattern);
      found = bound == value || (found && bound && bound->name != value->name);
    }
  }
  return found;
}

static bool value_would_be_unused(const Keeper *keeper, Loss loss) {
  const MlJob *job = keeper->job;
  const MlValue *value = loss.use->value;
  if (!value || value->source != job->input.file->source ||
      map_has(&loss.site->raised.named, value) || has_other_use(keeper, loss.use) ||
      value->name[0] == '_')
    return false;
  bool trusts_exports = ml_exports_all(job) || ml_has_interface(job->input.resolution);
  return span_holds(group_span(job, value), loss.use->name->span) ||
         !((trusts_exports && ml_is_exported(job->input.resolution, value)) ||
           (ml_exports_all(job) && !value->is_static &&
            is_in_open_structure(job, job->input.file->items, value)));
}

/* Without an interface, a top-level partial application may get its type from its uses alone. */
static bool value_would_be_weak(const Keeper *keeper, Loss loss) {
  const MlJob *job = keeper->job;
  const MlValue *value = loss.use->value;
  if (!value || !value->is_static || value->path || value->type ||
      ml_has_interface(job->input.resolution) || !ml_is_defined_function(job->lowerer, value))
    return false;
  return ml_definition_of(job->input.resolution, value)->body->kind == ML_EXPR_APPLY &&
         !map_has(&loss.site->raised.named, value) && !ml_has_ground_type(job->lowerer, value);
}

bool ml_is_top_level_type(const MlJob *job, Span declaration) {
  VEC_EACH (i, job->input.file->items) {
    const MlItem *item = job->input.file->items.at[i];
    if (span_holds(item->span, declaration))
      return item->kind == ML_ITEM_TYPE || item->kind == ML_ITEM_EXCEPTION;
  }
  return false;
}

static bool type_is_hidden(const MlJob *job, const MlTypeInfo *type, Span declaration) {
  return !type->is_library && !(ml_exports_all(job) && ml_is_top_level_type(job, declaration));
}

static bool member_would_be_unused(const Keeper *keeper, Loss loss) {
  const MlUse *use = loss.use;
  if (!use->target)
    return false;
  if (use->space == ML_SPACE_FIELD && use->expr && use->expr->kind == ML_EXPR_SET_FIELD)
    return !map_has(&loss.site->raised.named, use->field->decl) &&
           type_is_hidden(keeper->job, use->field->type, use->field->decl->span);
  int lost = map_get_int(&keeper->counts, use->target);
  if (map_has(lost ? &loss.site->raised.named : &loss.site->raised.spelled, use->target) ||
      (!lost && use->space != ML_SPACE_FIELD))
    return false;
  if (use->space == ML_SPACE_FIELD)
    return lost >= use->field->read_count &&
           type_is_hidden(keeper->job, use->field->type, use->field->decl->span);
  return lost >= use->constructor->build_count && use->constructor->decl &&
         type_is_hidden(keeper->job, use->constructor->type, use->constructor->decl->span);
}

static bool provider_would_be_unused(const Keeper *keeper, Loss loss) {
  const MlProvider *provider = loss.use->provider;
  const MlSpelling *spelling = map_get(&loss.site->raised.spelled, loss.use->target);
  if (spelling && name_is(spelling->qualifier, ml_qualifier(loss.use->name)))
    return false;
  if (provider && provider->is_item &&
      (ml_exports_all(keeper->job) || loss.use->space != ML_SPACE_VALUE))
    return false;
  return provider && map_get_int(&keeper->counts, provider) >= provider->use_count &&
         !ml_is_replaced(loss.site, provider->span) && !map_has(&keeper->named, provider);
}

static void keep_name(Keeper *keeper, Loss loss) {
  const MlLongName *name = loss.use->name;
  const MlProvider *provider = loss.use->provider;
  const MlUse *owner = loss.use->value ? loss.use->value->argument_of : NULL;
  bool may_be_inline_record = owner && (!owner->constructor || owner->constructor->fields.count);
  if (may_be_inline_record || (provider && ml_is_replaced(loss.site, provider->span))) {
    loss.site->keeps_original = true;
    return;
  }
  VEC_PUSH(loss.site->kept_names[loss.part], doc_text(ml_path_text(name)));
  if (loss.use->value)
    map_add(&loss.site->raised.named, loss.use->value);
  if (provider)
    map_add(&keeper->named, provider);
}

/* What the name denotes in the dead code, after so many of the absorbed `let`s. */
static const MlValue *value_in_dead_code(const MlJob *job, const MlSite *site, int part,
                                         Name name) {
  while (part--) {
    const MlBinding *binding = site->request.absorbed.at[part]->let.bindings.at[0];
    const MlValue *variable = ml_variable_of(&job->input, binding->pattern);
    if (variable->name == name)
      return variable;
  }
  MlResolution *resolution = job->input.resolution;
  return ml_find_value(resolution, ml_scope_at(resolution, site->request.expr), name);
}

/* In the dead code the absorbed `let`s stand at the site, past any binder that came between. */
static MlReason dead_code_obstacle(const MlJob *job, const MlSite *site) {
  MlExprList absorbed = site->request.absorbed;
  Map variables = {0};
  VEC_EACH (i, absorbed)
    map_add(&variables, ml_variable_of(&job->input, absorbed.at[i]->let.bindings.at[0]->pattern));
  MlMove move = {ml_scope_at(job->input.resolution, site->request.expr), &variables,
                 ML_RIVAL_IN_SCOPE};
  for (int part = 0; absorbed.count && part <= absorbed.count; part++) {
    const MlExpr *expr =
        part < absorbed.count ? absorbed.at[part]->let.bindings.at[0]->value : site->request.expr;
    MlObstacle obstacle;
    if (!ml_means_the_same(job->input.resolution, expr, move, &obstacle) && obstacle.is_of_scope)
      return (MlReason){"not in scope",
                        mem_format("its text must stay as dead code, and %s", obstacle.reason)};
    MlUses uses = ml_free_names(job->input.resolution, expr).values;
    VEC_EACH (i, uses) {
      const MlLongName *name = uses.at[i]->name;
      const MlValue *there = value_in_dead_code(job, site, part, name->name);
      bool is_of_inner_open =
          uses.at[i]->provider && ml_is_replaced(site, uses.at[i]->provider->span);
      if (name->kind == ML_NAME_SIMPLE && !is_of_inner_open && there != uses.at[i]->value)
        return (MlReason){"not in scope",
                          mem_format("its text must stay as dead code, where `%s` would mean "
                                     "something else",
                                     name->name)};
    }
  }
  return (MlReason){0};
}

void ml_keep_uses(MlJob *job) {
  Keeper keeper = {.job = job};
  VEC_EACH (i, job->sites)
    if (!job->sites.at[i]->refusal.kind)
      find_losses(&keeper, job->sites.at[i]);
  VEC_EACH (i, keeper.losses) {
    Loss loss = keeper.losses.at[i];
    const MlUse *use = loss.use;
    if (use->space != ML_SPACE_VALUE)
      loss.site->keeps_original |=
          member_would_be_unused(&keeper, loss) || provider_would_be_unused(&keeper, loss);
    else if (use->value && !use->value->path && use->value->source == job->input.file->source &&
             ml_is_replaced(loss.site, use->value->span))
      continue;
    else if (value_would_be_weak(&keeper, loss))
      loss.site->keeps_original = true;
    else if (value_would_be_unused(&keeper, loss) || provider_would_be_unused(&keeper, loss))
      keep_name(&keeper, loss);
  }
  VEC_EACH (i, job->sites) {
    MlSite *site = job->sites.at[i];
    if (!site->refusal.kind && site->keeps_original)
      site->refusal = dead_code_obstacle(job, site);
  }
}
