/* Names: how outside things are spelled at the site, and what the new binders are called. */
#include "frontends/ml/raise/raiser.h"
#include "frontends/ml/syntax/walk.h"

#include <ctype.h>
#include <string.h>

void raiser_fail(Raiser *raiser, const char *kind, const char *format, ...) {
  if (raiser->result->obstacle.kind)
    return;
  va_list arguments;
  va_start(arguments, format);
  raiser->result->obstacle = (MlReason){kind, mem_vformat(format, arguments)};
  va_end(arguments);
}

static const MlSpelling *checked(Raiser *raiser, const void *declaration,
                                 const MlSpelling *spelling, const char *title) {
  static const MlSpelling NOTHING = {"", "x", "x", ML_RIVAL_NONE};
  if (!spelling)
    raiser_fail(raiser, "not in scope", "`%s` cannot be named here", title);
  else if (spelling->rivalry >= ML_RIVAL_IN_SCOPE)
    raiser_fail(raiser, "needs types", "`%s` may belong to more than one type here", title);
  map_put(&raiser->result->spelled, declaration, spelling);
  return spelling ? spelling : &NOTHING;
}

static bool may_be_of_other_activation(const Raiser *raiser, const MlValue *value) {
  VEC_EACH (i, raiser->raising->around) {
    const MlFunction *function = raiser->raising->around.at[i]->origin;
    if (span_holds(ml_definition_of(raiser->input->resolution, function->value)->body->span,
                   value->span))
      return true;
  }
  return false;
}

/* A local variable that is named, and not passed, is that of the site's own activation. */
static void check_activation(Raiser *raiser, const MlValue *value) {
  if (may_be_of_other_activation(raiser, value) &&
      ml_is_named_variable(raiser->raising->lowerer, value))
    raiser_fail(raiser, "needs types",
                "`%s` cannot become a parameter, and differs from call to call", value->name);
}

const MlSpelling *spell_value(Raiser *raiser, const MlValue *value) {
  check_activation(raiser, value);
  raiser->result->has_closure |= raiser->in_function && !value->is_static && !value->path &&
                                 !ml_is_defined_function(raiser->raising->lowerer, value);
  const MlSpelling *spelling =
      checked(raiser, value, ml_spell_value(value, raiser->scope), ml_value_title(value));
  map_add(&raiser->result->named, value);
  if (!*spelling->qualifier)
    map_add(raiser->reserved, spelling->name);
  return spelling;
}

const MlSpelling *spell_library(Raiser *raiser, const char *path) {
  return spell_value(raiser, ml_library_value(raiser->input->resolution, path));
}

bool has_bare_name(Raiser *raiser, const char *path) {
  MlResolution *resolution = raiser->input->resolution;
  return ml_find_value(resolution, raiser->scope, path) == ml_library_value(resolution, path);
}

const MlSpelling *spell_constructor(Raiser *raiser, const MlConstructorInfo *constructor) {
  return checked(raiser, constructor, ml_spell_constructor(constructor, raiser->scope),
                 constructor->name);
}

const char *spell_field(Raiser *raiser, const MlFieldInfo *field) {
  if (field->constructor)
    return ml_word_text(field->name);
  return checked(raiser, field, ml_spell_field(field, raiser->scope), field->name)->text;
}

static bool reserve_name(void *context, const MlExpr *expr) {
  Raiser *raiser = context;
  if (expr->kind == ML_EXPR_SET_VARIABLE)
    map_add(raiser->reserved, expr->set_variable.name.name);
  if (expr->kind != ML_EXPR_NAME || expr->name->kind != ML_NAME_SIMPLE)
    return true;
  const MlValue *value = ml_value_of_expr(raiser->input->resolution, expr);
  if (value && !map_has(&raiser->holes, value))
    check_activation(raiser, value);
  if (!value || !map_has(&raiser->holes, value))
    map_add(raiser->reserved, expr->name->name);
  return true;
}

void check_text(Raiser *raiser, const MlExpr *expr, MlValues holes) {
  raiser->holes = (Map){0};
  VEC_EACH (i, holes) {
    const MlUse *owner = holes.at[i]->argument_of;
    if (owner && owner->constructor && owner->constructor->fields.count)
      raiser_fail(raiser, "needs types", "an inline record would leave its pattern");
    map_add(&raiser->holes, holes.at[i]);
  }
  MlObstacle obstacle;
  if (!ml_means_the_same(raiser->input->resolution, expr,
                         (MlMove){raiser->scope, &raiser->holes, ML_RIVAL_DISTANT}, &obstacle))
    raiser_fail(raiser, obstacle.is_of_scope ? "not in scope" : "needs types", "%s",
                obstacle.reason);
  ml_walk_expr(&(MlVisitor){raiser, .expr = reserve_name}, expr);
}

static bool has_line_end(const MlConstant *constant) {
  return strchr(constant->text, '\n');
}

static bool find_line_end(void *found, const MlExpr *expr) {
  if (expr->kind == ML_EXPR_CONSTANT)
    *(bool *)found |= has_line_end(expr->constant);
  return true;
}

static bool find_line_end_in_pattern(void *found, const MlPattern *pattern) {
  if (pattern->kind == ML_PATTERN_CONSTANT)
    *(bool *)found |= has_line_end(pattern->constant);
  if (pattern->kind == ML_PATTERN_RANGE)
    *(bool *)found |= has_line_end(pattern->range.low) || has_line_end(pattern->range.high);
  return true;
}

bool ml_text_reflows(const MlInput *input, const MlExpr *expr) {
  bool found = memchr(input->file->source->text + expr->span.start, 0,
                      (size_t)(expr->span.end - expr->span.start));
  VEC_EACH (i, input->file->directives)
    found |= span_holds(expr->span, input->file->directives.at[i].span);
  ml_walk_expr(&(MlVisitor){&found, .expr = find_line_end, .pattern = find_line_end_in_pattern},
               expr);
  return !found;
}

bool is_called_by_name(const Raiser *raiser, const Attribute *attribute) {
  const MlFunction *function = attribute->derived ? NULL : attribute->origin;
  if (!function || !function->value ||
      (attribute->captured && may_be_of_other_activation(raiser, function->value)))
    return false;
  return function->value->path || ml_spell_value(function->value, raiser->scope);
}

/* `name2`, `name3` and so on. */
static const char *variant_of(const char *name, int number) {
  return mem_format(isdigit((unsigned char)name[strlen(name) - 1]) ? "%s_%d" : "%s%d", name,
                    number);
}

void name_function(Raiser *raiser, const Attribute *attribute) {
  enum { LONGEST_NAME = 24 };
  const char *hint = attribute->name;
  if (!hint || !ml_is_identifier(hint) || strlen(hint) > LONGEST_NAME)
    hint = "go";
  MlResolution *resolution = raiser->input->resolution;
  const char *name = hint;
  for (int number = 2;
       ml_is_bound(resolution, raiser->scope, name) || !map_add(raiser->reserved, name); number++)
    name = variant_of(hint, number);
  map_put(&raiser->functions, attribute, name);
}

static bool is_needed(const Local *local, Exprs scope) {
  for (int i = 0; local && i < scope.count; i++)
    if (expr_mentions(scope.at[i], local))
      return true;
  return false;
}

void name_local(Raiser *raiser, Local *local, const char *hint, Exprs scope, Hidden *hidden) {
  if (local->name && ml_is_identifier(local->name))
    hint = local->name;
  const char *name = hint;
  for (int number = 2;
       map_has(raiser->reserved, name) || is_needed(map_get(&raiser->visible, name), scope);
       number++)
    name = variant_of(hint, number);
  VEC_PUSH(*hidden, ((MapEntry){name, map_get(&raiser->visible, name)}));
  map_put(&raiser->visible, name, local);
  map_put(&raiser->names, local, name);
  map_put(&raiser->inlined, local, NULL);
  map_put_int(&raiser->written, local, false);
}

void restore_names(Raiser *raiser, Hidden hidden) {
  while (hidden.count) {
    MapEntry entry = VEC_POP(hidden);
    map_put(&raiser->visible, entry.key, entry.value);
  }
}
