/* Fusion drops annotations and dead code, and with them what they told the type checker. A more
 * general type is harmless, except to code that needs to know a type before it is checked, and to
 * types that may hold no variable. Where the file has such a thing, the site keeps its own text as
 * dead code, and so its own type. */
#include "frontends/ml/job.h"
#include "frontends/ml/syntax/walk.h"

typedef struct {
  const MlJob *job;
  int last_directed; /* Where the last thing starts that is checked by what is already known. */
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

static void note(Survey *survey, bool directed, Span span) {
  if (directed && span.start > survey->last_directed)
    survey->last_directed = span.start;
}

static bool visit_expr(void *context, const MlExpr *expr) {
  Survey *survey = context;
  MlResolution *resolution = survey->job->input.resolution;
  bool directed = expr->kind == ML_EXPR_SEND || (expr->kind == ML_EXPR_PACK && !expr->pack.type) ||
                  (expr->kind == ML_EXPR_CONSTRAINT && expr->constraint.annotation.coercion) ||
                  is_doubtful(ml_use_of_expr(resolution, expr));
  for (int i = 0; expr->kind == ML_EXPR_RECORD && i < expr->record.fields.count; i++)
    directed |= is_doubtful(ml_use_of_field(resolution, expr->record.fields.at[i].name));
  note(survey, directed, expr->span);
  return true;
}

static bool visit_pattern(void *context, const MlPattern *pattern) {
  Survey *survey = context;
  MlResolution *resolution = survey->job->input.resolution;
  bool directed = (pattern->kind == ML_PATTERN_UNPACK && !pattern->unpack.type) ||
                  is_doubtful(ml_use_of_pattern(resolution, pattern));
  for (int i = 0; pattern->kind == ML_PATTERN_RECORD && i < pattern->record.fields.count; i++)
    directed |= is_doubtful(ml_use_of_field(resolution, pattern->record.fields.at[i].name));
  note(survey, directed, pattern->span);
  return true;
}

static bool visit_module(void *survey, const MlModule *module) {
  note(survey, module->kind == ML_MODULE_UNPACK && !module->unpack.type, module->span);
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
  bool found;
} Search;

static bool find_empty(void *found, const MlExpr *expr) {
  *(bool *)found |= (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument) ||
                    (expr->kind == ML_EXPR_ARRAY && !expr->items.count);
  return !ml_is_lambda(expr);
}

/* `ref []` and `Hashtbl.create 8` get their types from their uses. */
static bool find_weak_value(void *context, const MlExpr *expr) {
  Search *search = context;
  const MlJob *job = search->survey->job;
  const MlValue *value = ml_value_of_expr(job->input.resolution, expr);
  const MlDefinition *definition = value && value->is_static && !value->path && !value->type
                                       ? ml_definition_of(job->input.resolution, value)
                                       : NULL;
  if (!definition || ml_is_defined_function(job->lowerer, value) ||
      ml_is_constant_data(job->lowerer, value))
    return true;
  const MlExpr *body = definition->body;
  ml_walk_expr(&(MlVisitor){&search->found, .expr = find_empty}, body);
  search->found |= body->kind == ML_EXPR_APPLY && body->apply.arguments.count == 1 &&
                   body->apply.arguments.at[0].value->kind == ML_EXPR_CONSTANT &&
                   !ml_is_defined_function(
                       job->lowerer, ml_value_of_expr(job->input.resolution, body->apply.function));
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
  Search search = {survey, false};
  visitor.context = &search;
  ml_walk_expr(&visitor, site->request.expr);
  VEC_EACH (i, site->request.absorbed)
    ml_walk_binding(&visitor, site->request.absorbed.at[i]->let.bindings.at[0]);
  return search.found;
}

static bool needs_own_type(const Survey *survey, const MlSite *site) {
  Span span = site->request.expr->span;
  if (site->lost_types == ML_TELLS_MORE && survey->last_directed >= span.end)
    return true;
  VEC_EACH (i, survey->classes)
    if (span_holds(survey->classes.at[i], span))
      return true;
  return !ml_has_interface(survey->job->input.resolution) &&
         mentions(survey, site, (MlVisitor){.expr = find_weak_value});
}

void ml_keep_types(MlJob *job) {
  Survey survey = {job, .last_directed = -1};
  bool surveyed = false;
  VEC_EACH (i, job->sites) {
    MlSite *site = job->sites.at[i];
    if (site->refusal.kind || !site->lost_types)
      continue;
    if (!surveyed)
      ml_walk_items(&(MlVisitor){&survey, .expr = visit_expr, .pattern = visit_pattern,
                                 .type = visit_type, .module = visit_module,
                                 .class_expr = visit_class},
                    job->input.file->items);
    surveyed = true;
    site->keeps_original = needs_own_type(&survey, site) ||
                           mentions(&survey, site, (MlVisitor){.type = find_last_type_use});
  }
}
