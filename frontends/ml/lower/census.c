/* Facts about the whole file that decide how single things are lowered. They are gathered in one
 * walk, when the first is asked for. */
#include "frontends/ml/lower/lowering.h"
#include "frontends/ml/syntax/walk.h"

#include <ctype.h>
#include <string.h>

struct Census {
  Lowerer *lowerer;
  Map callees;     /* Values that are applied somewhere. */
  Map general;     /* See `census_is_general`. */
  Map from_fields; /* Those of them that a record field makes so. */
  Map assigners;   /* A local function -> whether it assigns, once that has been asked. */
  VEC(const MlType *) variants;
  VEC(Span) recursive; /* The bindings of `let rec`. */
  VEC(Span) quiet;     /* Code in which a warning is off that a copy of it would draw. */
};

static bool is_named(const MlAttribute *attribute, const char *name) {
  return name_is(attribute->name.name, name) ||
         name_is(attribute->name.name, mem_format("ocaml.%s", name));
}

/* Empty unless its payload is a string. */
static const char *setting_of(const MlAttribute *attribute) {
  MlItems items = attribute->payload.items;
  const MlExpr *payload =
      items.count && items.at[0]->kind == ML_ITEM_EXPR ? items.at[0]->expr : NULL;
  bool is_string =
      payload && payload->kind == ML_EXPR_CONSTANT && payload->constant->kind == ML_CONSTANT_STRING;
  return is_string ? payload->constant->bytes : "";
}

static bool switches_on(const MlAttribute *attribute) {
  return (is_named(attribute, "warning") || is_named(attribute, "alert")) &&
         strpbrk(setting_of(attribute), "+@ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

/* We write patterns and binders anew, so only warnings about names and about text can return. */
static bool silences(const MlAttribute *attribute) {
  if (!is_named(attribute, "warning"))
    return is_named(attribute, "alert");
  static const char *const HARMLESS[] = {"4",  "8",  "9",  "11", "12", "32",
                                         "34", "37", "39", "57", "69"};
  for (const char *at = setting_of(attribute); *at; at++) {
    if (islower((unsigned char)*at))
      return true;
    bool harmless = *at != '-';
    for (size_t i = 0; !harmless && i < COUNT_OF(HARMLESS); i++)
      harmless = name_is(mem_string(at + 1, strspn(at + 1, "0123456789.")), HARMLESS[i]);
    if (!harmless)
      return true;
  }
  return false;
}

static void note_attributes(Census *census, MlAttributes attributes, Span span) {
  VEC_EACH (i, attributes)
    if (silences(attributes.at[i]))
      VEC_PUSH(census->quiet, span);
}

/* ---- Fields whose values a parameter cannot hold ---- */

static bool is_delicate_field(const Census *census, const MlLongName *name) {
  const MlUse *use = ml_use_of_field(census->lowerer->resolution, name);
  const MlFieldInfo *field = use ? use->field : NULL;
  return field && (field->is_polymorphic ||
                   (field->decl && typing_has_format(census->lowerer, field->decl->type)));
}

static bool note_from_field(void *context, const MlPattern *pattern) {
  Census *census = context;
  const MlValue *value = ml_value_of_pattern(census->lowerer->resolution, pattern);
  if (value && !value->is_static) {
    map_add(&census->general, value);
    map_add(&census->from_fields, value);
  }
  return true;
}

static bool visit_pattern(void *census, const MlPattern *pattern) {
  for (int i = 0; pattern->kind == ML_PATTERN_RECORD && i < pattern->record.fields.count; i++)
    if (is_delicate_field(census, pattern->record.fields.at[i].name))
      ml_walk_pattern(&(MlVisitor){census, .pattern = note_from_field},
                      pattern->record.fields.at[i].pattern);
  return true;
}

typedef struct {
  Census *census;
  bool is_found;
} Search;

static bool find_field(void *context, const MlExpr *expr) {
  Search *search = context;
  Census *census = search->census;
  search->is_found |=
      expr->kind == ML_EXPR_FIELD
          ? is_delicate_field(census, expr->field.name)
          : expr->kind == ML_EXPR_NAME &&
                map_has(&census->from_fields, ml_value_of_expr(census->lowerer->resolution, expr));
  return expr->kind == ML_EXPR_TUPLE || expr->kind == ML_EXPR_IF ||
         expr->kind == ML_EXPR_CONSTRUCTOR || expr->kind == ML_EXPR_OPEN;
}

/* For `let f = p.field` and the like. */
static void follow_field(Census *census, const MlExpr *value, const MlPattern *pattern) {
  Search search = {.census = census};
  ml_walk_expr(&(MlVisitor){&search, .expr = find_field}, value);
  if (search.is_found && pattern)
    ml_walk_pattern(&(MlVisitor){census, .pattern = note_from_field}, pattern);
}

/* ---- The walk ---- */

static bool visit_expr(void *context, const MlExpr *expr) {
  Census *census = context;
  for (int i = 0; expr->kind == ML_EXPR_MATCH && i < expr->match.cases.count; i++)
    follow_field(census, expr->match.subject, expr->match.cases.at[i].pattern);
  if (expr->kind != ML_EXPR_APPLY)
    return true;
  const MlValue *value = ml_value_of_expr(census->lowerer->resolution, ml_callee_of(expr));
  if (value && !value->is_static)
    map_add(&census->callees, value);
  return true;
}

static bool visit_type(void *context, const MlType *type) {
  Census *census = context;
  if (type->kind == ML_TYPE_VARIANT)
    VEC_PUSH(census->variants, type);
  return true;
}

typedef struct {
  MlResolution *resolution;
  bool is_open, computes;
} Parts;

static bool visit_part(void *context, const MlExpr *expr) {
  Parts *parts = context;
  const MlUse *use = ml_use_of_expr(parts->resolution, expr);
  if (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument) {
    const MlTypeDecl *type = use->constructor ? use->constructor->type->decl : NULL;
    parts->is_open |= type && type->parameters.count;
  } else if (expr->kind == ML_EXPR_NAME) {
    const MlDefinition *definition = ml_definition_of(parts->resolution, use->value);
    parts->is_open |= definition && ml_is_lambda(definition->body);
  } else if (ml_is_lambda(expr)) {
    parts->is_open = true;
  } else if (expr->kind != ML_EXPR_TUPLE && expr->kind != ML_EXPR_LIST &&
             expr->kind != ML_EXPR_RECORD && expr->kind != ML_EXPR_CONSTRUCTOR &&
             expr->kind != ML_EXPR_VARIANT && expr->kind != ML_EXPR_CONSTANT) {
    parts->computes = true;
  }
  return !parts->computes && !ml_is_lambda(expr);
}

static bool note_general(void *context, const MlPattern *pattern) {
  Census *census = context;
  const MlValue *value = ml_value_of_pattern(census->lowerer->resolution, pattern);
  if (value && value->uses.count > 1 && !value->is_static)
    map_add(&census->general, value);
  return true;
}

static bool visit_binding(void *context, const MlBinding *binding) {
  Census *census = context;
  Parts parts = {.resolution = census->lowerer->resolution};
  ml_walk_expr(&(MlVisitor){&parts, .expr = visit_part}, binding->value);
  if (parts.is_open && !parts.computes)
    ml_walk_pattern(&(MlVisitor){census, .pattern = note_general}, binding->pattern);
  follow_field(census, binding->value, binding->pattern);
  const MlValue *variable = ml_variable_of(census->lowerer->input, binding->pattern);
  if (variable && variable->kind == ML_VALUE_LET_REC)
    VEC_PUSH(census->recursive, binding->span);
  note_attributes(census, binding->attributes, binding->span);
  return true;
}

static bool visit_item(void *census, const MlItem *item) {
  for (int i = 0; item->kind == ML_ITEM_MODULE && i < item->modules.bindings.count; i++)
    note_attributes(census, item->modules.bindings.at[i]->attributes, item->span);
  return true;
}

static bool visit_module(void *context, const MlModule *module) {
  Census *census = context;
  for (int i = 0; module->kind == ML_MODULE_STRUCTURE && i < module->items.count; i++) {
    const MlItem *item = module->items.at[i];
    if (item->kind == ML_ITEM_ATTRIBUTE && silences(item->attribute))
      VEC_PUSH(census->quiet, ((Span){item->span.start, module->span.end}));
  }
  return true;
}

/* What is off at the top level stays off for the sites below, unless it is switched on again. */
static void note_top_attributes(Census *census, MlItems items) {
  int end = 0;
  for (int i = items.count - 1; i >= 0; i--) {
    const MlItem *item = items.at[i];
    if (item->kind != ML_ITEM_ATTRIBUTE)
      continue;
    if (end && silences(item->attribute))
      VEC_PUSH(census->quiet, ((Span){item->span.start, end}));
    if (!end && switches_on(item->attribute))
      end = item->span.start;
  }
}

static Census *census_of(Lowerer *lowerer) {
  if (!lowerer->census) {
    lowerer->census = NEW(Census);
    lowerer->census->lowerer = lowerer;
    ml_walk_items(&(MlVisitor){lowerer->census, .expr = visit_expr, .pattern = visit_pattern,
                               .type = visit_type, .binding = visit_binding, .item = visit_item,
                               .module = visit_module},
                  lowerer->input->file->items);
    note_top_attributes(lowerer->census, lowerer->input->file->items);
  }
  return lowerer->census;
}

bool census_is_applied(Lowerer *lowerer, const MlValue *value) {
  return map_has(&census_of(lowerer)->callees, value);
}

bool census_is_general(Lowerer *lowerer, const MlValue *value) {
  return map_has(&census_of(lowerer)->general, value);
}

static const MlDefinition *local_definition(Lowerer *lowerer, const MlExpr *expr) {
  const MlValue *value = ml_value_of_expr(lowerer->resolution, ml_bare_expr(expr));
  return value && value->kind == ML_VALUE_LET && !value->is_static
             ? ml_definition_of(lowerer->resolution, value)
             : NULL;
}

static bool find_assignment(void *context, const MlExpr *expr) {
  Search *search = context;
  Lowerer *lowerer = search->census->lowerer;
  Map *assigners = &search->census->assigners;
  const MlDefinition *definition = local_definition(lowerer, expr);
  if (expr->kind == ML_EXPR_APPLY) {
    const MlValue *callee = ml_value_of_expr(lowerer->resolution, expr->apply.function);
    search->is_found |= primitive_is(lowerer, callee, "assigns") &&
                        local_definition(lowerer, expr->apply.arguments.at[0].value);
  } else if (definition && ml_is_lambda(definition->body)) {
    if (!map_has(assigners, definition))
      map_put_int(assigners, definition, census_assigns(lowerer, definition->body));
    search->is_found |= map_get_int(assigners, definition);
  }
  return !search->is_found;
}

bool census_assigns(Lowerer *lowerer, const MlExpr *expr) {
  Search search = {.census = census_of(lowerer)};
  ml_walk_expr(&(MlVisitor){&search, .expr = find_assignment}, expr);
  return search.is_found;
}

bool census_has_more_tags(Lowerer *lowerer, Constructors tags) {
  const Census *census = census_of(lowerer);
  VEC_EACH (i, census->variants) {
    MlRowFields fields = census->variants.at[i]->row.fields;
    int found = 0;
    bool inherits = false;
    VEC_EACH (j, fields) {
      inherits |= !fields.at[j]->name.name;
      VEC_EACH (k, tags)
        found += name_is(fields.at[j]->name.name, tags.at[k]->name + 1);
    }
    if ((found == tags.count && fields.count > found) || (inherits && fields.count > 1))
      return true;
  }
  return false;
}

bool ml_is_used_in_recursion(Lowerer *lowerer, const MlValue *value) {
  const Census *census = census_of(lowerer);
  VEC_EACH (i, value->uses)
    VEC_EACH (j, census->recursive)
      if (span_holds(census->recursive.at[j], value->uses.at[i]->name->span) &&
          !span_holds(census->recursive.at[j], value->span))
        return true;
  return false;
}

bool census_is_quiet(Lowerer *lowerer, Span span) {
  const Census *census = census_of(lowerer);
  VEC_EACH (i, census->quiet)
    if (span_holds(census->quiet.at[i], span))
      return true;
  return false;
}
