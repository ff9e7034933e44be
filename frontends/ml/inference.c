/* Fusion drops annotations, cells and dead code, and with them what they told the type checker. A
 * more general type is harmless, except to code that needs to know a type before it is checked, and
 * to types that may hold no variable. Where the file has such a thing, the site keeps its own text
 * as dead code, and so its own type. */
#include "frontends/ml/job.h"
#include "frontends/ml/syntax/walk.h"

typedef struct {
  const MlJob *job;
  MlOffsets directed; /* Where something is checked by what is already known. */
  Map frozen;         /* Functions whose type may become that of a value that is not generalized. */
  VEC(Span) classes;
  Map type_uses; /* Types that something names outside the sites. */
} Survey;

static bool is_doubtful(const MlUse *use) {
  if (!use || use->space == ML_SPACE_VALUE)
    return false;
  if (!use->target)
    return use->name->kind == ML_NAME_SIMPLE;
  return use->rivalry == ML_RIVAL_IN_SCOPE ||
         (use->space == ML_SPACE_FIELD ? use->rivalry != ML_RIVAL_NONE : use->constructor->is_gadt);
}

static void note(Survey *survey, bool directed, int offset) {
  if (directed)
    VEC_PUSH(survey->directed, offset);
}

/* A call of a variable takes the order of its labels from the type, if that is known. */
static bool has_open_labels(const MlJob *job, const MlExpr *expr) {
  const MlValue *callee = expr->kind == ML_EXPR_APPLY
                              ? ml_value_of_expr(job->input.resolution, expr->apply.function)
                              : NULL;
  if (!callee || callee->type ||
      (callee->kind != ML_VALUE_PATTERN && callee->kind != ML_VALUE_LET) ||
      ml_is_defined_function(job->lowerer, callee))
    return false;
  VEC_EACH (i, expr->apply.arguments)
    if (expr->apply.arguments.at[i].label.kind != ML_LABEL_NONE)
      return true;
  return false;
}

static bool visit_expr(void *context, const MlExpr *expr) {
  Survey *survey = context;
  MlResolution *resolution = survey->job->input.resolution;
  bool directed = expr->kind == ML_EXPR_SEND || (expr->kind == ML_EXPR_PACK && !expr->pack.type) ||
                  (expr->kind == ML_EXPR_CONSTRAINT && expr->constraint.annotation.coercion) ||
                  is_doubtful(ml_use_of_expr(resolution, expr)) ||
                  has_open_labels(survey->job, expr);
  for (int i = 0; expr->kind == ML_EXPR_RECORD && i < expr->record.fields.count; i++)
    directed |= is_doubtful(ml_use_of_field(resolution, expr->record.fields.at[i].name));
  /* `e.field`, `e#method` and the like are checked by the type of their own part. */
  note(survey, directed, expr->kind == ML_EXPR_CONSTRUCTOR ? expr->span.start : expr->span.end - 1);
  return true;
}

static bool visit_pattern(void *context, const MlPattern *pattern) {
  Survey *survey = context;
  MlResolution *resolution = survey->job->input.resolution;
  bool directed = (pattern->kind == ML_PATTERN_UNPACK && !pattern->unpack.type) ||
                  is_doubtful(ml_use_of_pattern(resolution, pattern));
  for (int i = 0; pattern->kind == ML_PATTERN_RECORD && i < pattern->record.fields.count; i++)
    directed |= is_doubtful(ml_use_of_field(resolution, pattern->record.fields.at[i].name));
  note(survey, directed, pattern->span.start);
  return true;
}

static bool visit_module(void *survey, const MlModule *module) {
  note(survey, module->kind == ML_MODULE_UNPACK && !module->unpack.type, module->span.end - 1);
  return true;
}

static bool visit_module_type(void *survey, const MlModuleType *type) {
  note(survey, type->kind == ML_MODULE_TYPE_OF, type->span.end - 1);
  return true;
}

static bool find_frozen(void *context, const MlExpr *expr) {
  Survey *survey = context;
  MlResolution *resolution = survey->job->input.resolution;
  if (expr->kind != ML_EXPR_APPLY) {
    if (expr->kind == ML_EXPR_NAME && ml_value_of_expr(resolution, expr))
      map_add(&survey->frozen, ml_value_of_expr(resolution, expr));
    return !ml_is_lambda(expr);
  }
  MlCall call = ml_call_of(survey->job->lowerer, expr);
  VEC_EACH (i, call.arguments)
    ml_walk_expr(&(MlVisitor){survey, .expr = find_frozen}, call.arguments.at[i].value);
  return false;
}

/* The innermost item that holds the span, within structures and the bodies of functors. */
static const MlItem *item_around(MlItems items, Span span) {
  int low = 0;
  for (int high = items.count; low + 1 < high;) {
    int middle = low + (high - low) / 2;
    *(items.at[middle]->span.start <= span.start ? &low : &high) = middle;
  }
  const MlItem *item = items.at[low];
  for (int i = 0; item->kind == ML_ITEM_MODULE && i < item->modules.bindings.count; i++) {
    const MlModule *module = item->modules.bindings.at[i]->module;
    while (module->kind == ML_MODULE_FUNCTOR)
      module = module->functor.body;
    if (module->kind == ML_MODULE_STRUCTURE && module->items.count &&
        span_holds(module->span, span))
      return item_around(module->items, span);
  }
  return item;
}

/* The code, other than a `fun`, of a value whose type is exported as it is inferred; or NULL. */
static const MlExpr *inferred_code(const MlJob *job, const MlValue *value) {
  if (!value || value->source != job->input.file->source || value->type ||
      ml_has_interface(job->input.resolution))
    return NULL;
  const MlDefinition *definition = ml_definition_of(job->input.resolution, value);
  const MlExpr *code = definition && value->is_static ? definition->body : NULL;
  const MlItem *item = item_around(job->input.file->items, value->span);
  for (int i = 0; item->kind == ML_ITEM_LET && i < item->let.bindings.count; i++)
    if (span_holds(item->let.bindings.at[i]->pattern->span, value->span))
      code = item->let.bindings.at[i]->value;
  return code && !ml_is_lambda(code) ? code : NULL;
}

/* `List.map f`, `memo f` and `ref f` are not generalized. A full call of a function that is known
 * seldom gives back its argument's type. */
static bool visit_binding(void *context, const MlBinding *binding) {
  Survey *survey = context;
  const MlJob *job = survey->job;
  const MlValue *value = ml_variable_of(&job->input, binding->pattern);
  if (binding->value->kind != ML_EXPR_APPLY || !inferred_code(job, value))
    return true;
  MlCall call = ml_call_of(job->lowerer, binding->value);
  const MlValue *callee = ml_value_of_expr(job->input.resolution, call.head);
  bool is_partial = ml_is_defined_function(job->lowerer, value);
  if (is_partial && callee)
    map_add(&survey->frozen, callee);
  if (is_partial || call.arguments.count == 1)
    find_frozen(survey, binding->value);
  return true;
}

static bool visit_class(void *context, const MlClass *class_expr) {
  Survey *survey = context;
  VEC_PUSH(survey->classes, class_expr->span);
  return true;
}

static bool visit_type(void *context, const MlType *type) {
  Survey *survey = context;
  const MlTypeInfo *info = ml_type_of(survey->job->input.resolution, type);
  if (info && !map_has(&survey->type_uses, info) &&
      !(info->decl && span_holds(info->decl->span, type->span)) &&
      !ml_is_rewritten(survey->job, type->span))
    map_add(&survey->type_uses, info);
  return true;
}

/* ---- What a site mentions ---- */

typedef struct {
  const Survey *survey;
  const MlSite *site;
  bool found;
  Map seen;
} Search;

static bool find_empty(void *found, const MlExpr *expr) {
  *(bool *)found |= (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument) ||
                    (expr->kind == ML_EXPR_ARRAY && !expr->items.count);
  return !ml_is_lambda(expr);
}

/* `ref []` and `Hashtbl.create 8` get their types from their uses. */
static bool may_be_weak(const MlJob *job, const MlExpr *body) {
  bool found = body->kind == ML_EXPR_APPLY && body->apply.arguments.count == 1 &&
               !ml_is_defined_function(
                   job->lowerer, ml_value_of_expr(job->input.resolution, body->apply.function));
  ml_walk_expr(&(MlVisitor){&found, .expr = find_empty}, body);
  return found;
}

static bool find_weak_value(void *context, const MlExpr *expr) {
  Search *search = context;
  const MlJob *job = search->survey->job;
  const MlValue *value = ml_value_of_expr(job->input.resolution, expr);
  const MlExpr *code = inferred_code(job, value);
  if (!code || ml_is_defined_function(job->lowerer, value) ||
      ml_is_constant_data(job->lowerer, value) || !map_add(&search->seen, value))
    return true;
  search->found |= may_be_weak(job, code);
  ml_walk_expr(&(MlVisitor){search, .expr = find_weak_value}, code);
  return true;
}

/* One that the new text does not name at all, as when it stood in an arm that is never taken. */
static bool find_dropped_weak_value(void *context, const MlExpr *expr) {
  Search *search = context;
  const MlRaised *raised = &search->site->raised;
  VEC_EACH (i, raised->copied)
    if (span_holds(raised->copied.at[i], expr->span))
      return false;
  const MlValue *value = ml_value_of_expr(search->survey->job->input.resolution, expr);
  return !value || map_has(&raised->named, value) || find_weak_value(search, expr);
}

/* The compiler warns of a class that nothing names. */
static bool find_class_use(void *context, const MlExpr *expr) {
  Search *search = context;
  search->found |= expr->kind == ML_EXPR_NEW || expr->kind == ML_EXPR_OBJECT;
  return true;
}

/* The compiler warns of a type, or of the `open` that brought it, once nothing names it. */
static bool find_last_type_use(void *context, const MlType *type) {
  Search *search = context;
  const MlJob *job = search->survey->job;
  if (type->kind != ML_TYPE_CONSTRUCTOR)
    return true;
  const MlTypeInfo *info = ml_type_of(job->input.resolution, type);
  if (!info) {
    search->found |= type->constructor.name->kind == ML_NAME_SIMPLE;
    return true;
  }
  bool has_members = info->constructors.count || info->fields.count;
  bool is_exported =
      ml_exports_all(job) && info->decl && ml_is_top_level_type(job, info->decl->span);
  search->found |= !info->is_library && !map_has(&search->survey->type_uses, info) &&
                   !is_exported && !(has_members && type->constructor.name->kind != ML_NAME_SIMPLE);
  return true;
}

static bool mentions(const Survey *survey, const MlSite *site, MlVisitor visitor) {
  Search search = {survey, .site = site};
  visitor.context = &search;
  ml_walk_expr(&visitor, site->request.expr);
  VEC_EACH (i, site->request.absorbed)
    ml_walk_binding(&visitor, site->request.absorbed.at[i]->let.bindings.at[0]);
  return search.found;
}

static bool is_directed_within(const Survey *survey, Span span) {
  VEC_EACH (i, survey->directed)
    if (span.start <= survey->directed.at[i] && survey->directed.at[i] < span.end)
      return true;
  return false;
}

/* Whether the type of the definition that holds the site may come to hold a weak variable. */
static bool may_weaken_definition(const Survey *survey, const MlSite *site, const MlItem *item) {
  const MlJob *job = survey->job;
  for (int i = 0; item->kind == ML_ITEM_LET && i < item->let.bindings.count; i++) {
    const MlBinding *binding = item->let.bindings.at[i];
    const MlValue *value = ml_variable_of(&job->input, binding->pattern);
    if (value && span_holds(binding->span, site->request.expr->span) &&
        (map_has(&survey->frozen, value) ||
         (site->lost_types == ML_TELLS_MORE && inferred_code(job, value) &&
          may_be_weak(job, binding->value))))
      return true;
  }
  return false;
}

/* The compiler warns of a statement whose type is a variable. */
static bool may_be_statement(const MlJob *job, const MlExpr *site) {
  MlExprList around = ml_exprs_around(job, site);
  for (int i = around.count - 1; i >= 0 && !ml_is_lambda(around.at[i]); i--) {
    const MlExpr *expr = around.at[i];
    if (expr->kind == ML_EXPR_FOR || expr->kind == ML_EXPR_WHILE ||
        (expr->kind == ML_EXPR_SEQUENCE && span_holds(expr->sequence.first->span, site->span)))
      return true;
    if (expr->kind == ML_EXPR_APPLY)
      break;
  }
  return false;
}

/* Many sites drop cells, so for those only its own definition is searched for what is
 * directed. */
static bool needs_own_type(const Survey *survey, const MlSite *site) {
  const MlJob *job = survey->job;
  Span span = site->request.expr->span;
  const MlItem *item = item_around(job->input.file->items, span);
  if ((site->raised.is_untyped && may_be_statement(job, site->request.expr)) ||
      (!ml_exports_all(job) && mentions(survey, site, (MlVisitor){.expr = find_class_use})))
    return true;
  if (!site->lost_types && !site->raised.drops_own_cells)
    return mentions(survey, site, (MlVisitor){.expr = find_dropped_weak_value});
  int end = site->lost_types == ML_TELLS_MORE ? job->input.file->source->length : item->span.end;
  if (((site->lost_types == ML_TELLS_MORE || site->raised.drops_own_cells) &&
       is_directed_within(survey, (Span){span.end, end})) ||
      mentions(survey, site, (MlVisitor){.expr = find_weak_value}))
    return true;
  if (!site->lost_types)
    return false;
  VEC_EACH (i, survey->classes)
    if (span_holds(survey->classes.at[i], span))
      return true;
  return may_weaken_definition(survey, site, item) ||
         mentions(survey, site, (MlVisitor){.type = find_last_type_use});
}

void ml_keep_types(MlJob *job) {
  Survey survey = {.job = job};
  bool surveyed = false;
  VEC_EACH (i, job->sites) {
    MlSite *site = job->sites.at[i];
    if (site->refusal.kind)
      continue;
    if (!surveyed)
      ml_walk_items(&(MlVisitor){&survey, .expr = visit_expr, .pattern = visit_pattern,
                                 .type = visit_type, .binding = visit_binding,
                                 .module = visit_module, .module_type = visit_module_type,
                                 .class_expr = visit_class},
                    job->input.file->items);
    surveyed = true;
    site->keeps_original = needs_own_type(&survey, site);
  }
}
