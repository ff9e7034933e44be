/* Expressions. Each gets an ExprInfo: its scope, and its stretch of the unit's events. */
#include "frontends/ml/scope/resolve.h"

/* `above` is the constructor whose whole argument the expression is, or NULL. */
static void resolve_under(Context context, const MlExpr *expr, const MlUse *above);

void resolve_expr(Context context, const MlExpr *expr) {
  resolve_under(context, expr, NULL);
}

/* ---- Bindings ---- */

static void define(Context context, MlBindings group, const MlBinding *binding, bool recursive) {
  const MlPattern *variable = ml_plain_variable(binding->pattern);
  if (!variable)
    return;
  MlValue *value = map_get(&context.unit->resolution->nodes, variable);
  if (binding->annotation.coercion)
    value->type = binding->annotation.coercion;
  else if (binding->annotation.type)
    value->type = binding->annotation.type;
  if (context.in_payload || context.unit->kind == UNIT_FILE || binding->annotation.coercion)
    return;
  MlDefinition *definition = NEW(MlDefinition);
  *definition = (MlDefinition){binding, binding->value, recursive, group, context.unit->source};
  value->definition = definition;
}

static void resolve_right_side(Context context, const MlBinding *binding) {
  context.scope = resolve_abstract_types(context.scope, binding->abstract_types);
  resolve_annotation(context, binding->annotation);
  resolve_expr(context, binding->value);
}

const MlScope *resolve_let(Context context, bool recursive, MlBindings bindings, Bound *bound) {
  bound->kind = recursive ? ML_VALUE_LET_REC : ML_VALUE_LET;
  if (!recursive)
    VEC_EACH (i, bindings)
      resolve_right_side(context, bindings.at[i]);
  VEC_EACH (i, bindings) {
    resolve_pattern(context, bindings.at[i]->pattern, bound);
    define(context, bindings, bindings.at[i], recursive);
  }
  context.scope = resolve_bind(context, bound);
  if (recursive)
    VEC_EACH (i, bindings)
      resolve_right_side(context, bindings.at[i]);
  return context.scope;
}

static void resolve_let_in(Context context, const MlExpr *expr) {
  context.scope = resolve_let(context, expr->let.recursive, expr->let.bindings, &(Bound){0});
  resolve_expr(context, expr->let.body);
}

static void resolve_let_operator(Context context, const MlExpr *expr) {
  MlBindings bindings = expr->let.bindings;
  Bound bound = {.kind = ML_VALUE_PATTERN};
  VEC_EACH (i, bindings) {
    const MlBinding *binding = bindings.at[i];
    resolve_use(context, ML_SPACE_VALUE, resolve_bare_name(binding->let_symbol, binding->span),
                expr);
    resolve_right_side(context, binding);
  }
  VEC_EACH (i, bindings)
    resolve_pattern(context, bindings.at[i]->pattern, &bound);
  context.scope = resolve_bind(context, &bound);
  resolve_expr(context, expr->let.body);
}

const MlScope *resolve_parameters(Context context, MlParameters parameters, MlValueKind kind) {
  VEC_EACH (i, parameters) {
    const MlParameter *parameter = &parameters.at[i];
    context.scope = resolve_abstract_types(context.scope, parameter->types);
    resolve_expr(context, parameter->default_value);
    if (parameter->pattern)
      context.scope = resolve_binder(context, parameter->pattern, kind);
  }
  return context.scope;
}

static void resolve_cases(Context context, MlCases cases) {
  VEC_EACH (i, cases) {
    Context inner = context;
    inner.scope = resolve_binder(context, cases.at[i].pattern, ML_VALUE_PATTERN);
    resolve_expr(inner, cases.at[i].guard);
    resolve_expr(inner, cases.at[i].body);
  }
}

/* ---- Forms whose typing follows a variable ---- */

static const MlUse *variable_use(Context context, const MlExpr *expr) {
  return expr && expr->kind == ML_EXPR_NAME ? ml_use_of_expr(context.unit->resolution, expr) : NULL;
}

static void needs_binding(Context context, const MlUse *use, const char *reason) {
  resolve_log(context, (Event){EVENT_NEEDS_BINDING, use->name->span, use, reason});
}

static bool has_labelled_parameter(const MlValue *value) {
  const MlExpr *body = value && value->definition ? value->definition->body : NULL;
  if (body && body->kind == ML_EXPR_FUN)
    VEC_EACH (i, body->fun.parameters)
      if (body->fun.parameters.at[i].label.kind != ML_LABEL_NONE)
        return true;
  return false;
}

static void resolve_application(Context context, const MlExpr *expr) {
  resolve_expr(context, expr->apply.function);
  const MlUse *function = variable_use(context, expr->apply.function);
  bool has_labels = function && has_labelled_parameter(function->value);
  VEC_EACH (i, expr->apply.arguments) {
    has_labels |= expr->apply.arguments.at[i].label.kind != ML_LABEL_NONE;
    resolve_expr(context, expr->apply.arguments.at[i].value);
  }
  if (function && has_labels)
    needs_binding(context, function, "a call with labels needs the function's type");
}

/* The constructor of the pattern `C r`, when the expression is that `r`. */
static const MlUse *constructor_around(Context context, const MlExpr *expr) {
  const MlUse *use = variable_use(context, expr);
  const MlUse *above = use && use->value ? use->value->argument_of : NULL;
  if (above && (!above->constructor || above->constructor->fields.count))
    needs_binding(context, use, "an inline record cannot leave its pattern");
  return above;
}

static void resolve_record(Context context, const MlExpr *expr, const MlUse *above) {
  resolve_expr(context, expr->record.base);
  const MlUse *around_base = constructor_around(context, expr->record.base);
  RecordUse record = {.expr = expr,
                      .constructor = above ? above : around_base,
                      .is_whole = !expr->record.base,
                      .is_literal = above != NULL};
  VEC_EACH (i, expr->record.fields)
    VEC_PUSH(record.names, expr->record.fields.at[i].name);
  resolve_fields(context, record);
  VEC_EACH (i, expr->record.fields)
    resolve_expr(context, expr->record.fields.at[i].value);
}

static const MlUse *resolve_projection(Context context, const MlExpr *expr) {
  resolve_expr(context, expr->field.record);
  const MlLongName *name = expr->field.name;
  resolve_fields(context,
                 (RecordUse){.names = {&name, 1, 1},
                             .expr = expr,
                             .constructor = constructor_around(context, expr->field.record),
                             .is_read = !expr->field.value});
  resolve_expr(context, expr->field.value);
  return ml_use_of_field(context.unit->resolution, name);
}

/* ---- The other forms ---- */

static void resolve_override(Context context, const MlExpr *expr) {
  resolve_needs_context(context, expr->span, "`{< >}` copies the object around it");
  VEC_EACH (i, expr->record.fields) {
    const MlField *field = &expr->record.fields.at[i];
    if (!field->punned)
      resolve_use(context, ML_SPACE_VALUE, field->name, expr);
    resolve_expr(context, field->value);
  }
}

static const MlUse *resolve_assignment(Context context, const MlExpr *expr) {
  MlIdent name = expr->set_variable.name;
  const MlUse *use =
      resolve_use(context, ML_SPACE_VALUE, resolve_bare_name(name.name, name.span), expr);
  needs_binding(context, use, "only an instance variable can be assigned");
  resolve_expr(context, expr->set_variable.value);
  return use;
}

static void resolve_let_module(Context context, const MlExpr *expr) {
  MlIdent name = expr->let_module.name;
  Module *module = resolve_module(context, expr->let_module.module, module_place(name.name, NULL));
  if (name.name)
    context.scope = scope_bind(context.scope, ML_SPACE_MODULE, name.name, module,
                               resolve_provider(name.span, false));
  resolve_expr(context, expr->let_module.body);
}

static void resolve_let_exception(Context context, const MlExpr *expr) {
  MlConstructorInfo *exception =
      resolve_extension_constructor(context, expr->let_exception.constructor, false, NULL);
  context.scope = scope_bind(context.scope, ML_SPACE_CONSTRUCTOR, exception->name, exception, NULL);
  resolve_expr(context, expr->let_exception.body);
}

static void resolve_let_open(Context context, const MlExpr *expr) {
  context.scope = resolve_open(context, expr->open.module, expr->open.module->span);
  resolve_expr(context, expr->open.body);
}

static void resolve_send(Context context, const MlExpr *expr) {
  resolve_expr(context, expr->send.object);
  resolve_needs_context(context, expr->span, "a method call depends on the object's type");
}

static void resolve_pack(Context context, const MlExpr *expr) {
  resolve_module(context, expr->pack.module, NULL);
  if (expr->pack.type)
    resolve_module_type(context, expr->pack.type);
  else
    resolve_needs_context(context, expr->span, "a module is packed without its type");
}

static void resolve_for(Context context, const MlExpr *expr) {
  resolve_expr(context, expr->for_loop.from);
  resolve_expr(context, expr->for_loop.to);
  context.scope = resolve_binder(context, expr->for_loop.index, ML_VALUE_PATTERN);
  resolve_expr(context, expr->for_loop.body);
}

static void resolve_fun(Context context, const MlExpr *expr) {
  context.scope = resolve_parameters(context, expr->fun.parameters, ML_VALUE_PATTERN);
  resolve_annotation(context, expr->fun.result);
  resolve_expr(context, expr->fun.body);
}

static void resolve_all(Context context, MlExprs exprs) {
  VEC_EACH (i, exprs)
    resolve_expr(context, exprs.at[i]);
}

static void resolve_both(Context context, const MlExpr *first, const MlExpr *second) {
  resolve_expr(context, first);
  resolve_expr(context, second);
}

static const MlUse *resolve_list(Context context, const MlExpr *expr) {
  const MlUse *use = resolve_list_literal(context, expr->span, expr);
  resolve_all(context, expr->items);
  return use;
}

static const MlUse *resolve_construction(Context context, const MlExpr *expr) {
  const MlUse *use = resolve_constructor(context, expr->constructor.name, expr);
  resolve_under(context, expr->constructor.argument, use);
  return use;
}

/* Gives the use that the expression itself makes, or NULL. */
static const MlUse *resolve_form(Context context, const MlExpr *expr, const MlUse *above) {
  switch (expr->kind) {
  case ML_EXPR_NAME: return resolve_use(context, ML_SPACE_VALUE, expr->name, expr);
  case ML_EXPR_CONSTANT:
  case ML_EXPR_UNREACHABLE: break;
  case ML_EXPR_LET: resolve_let_in(context, expr); break;
  case ML_EXPR_LET_OPERATOR: resolve_let_operator(context, expr); break;
  case ML_EXPR_FUN: resolve_fun(context, expr); break;
  case ML_EXPR_FUNCTION: resolve_cases(context, expr->cases); break;
  case ML_EXPR_APPLY: resolve_application(context, expr); break;
  case ML_EXPR_MATCH:
  case ML_EXPR_TRY:
    resolve_expr(context, expr->match.subject);
    resolve_cases(context, expr->match.cases);
    break;
  case ML_EXPR_LIST: return resolve_list(context, expr);
  case ML_EXPR_TUPLE:
  case ML_EXPR_ARRAY: resolve_all(context, expr->items); break;
  case ML_EXPR_CONSTRUCTOR: return resolve_construction(context, expr);
  case ML_EXPR_VARIANT: resolve_expr(context, expr->variant.argument); break;
  case ML_EXPR_RECORD: resolve_record(context, expr, above); break;
  case ML_EXPR_FIELD:
  case ML_EXPR_SET_FIELD: return resolve_projection(context, expr);
  case ML_EXPR_IF:
    resolve_expr(context, expr->branch.condition);
    resolve_both(context, expr->branch.then, expr->branch.otherwise);
    break;
  case ML_EXPR_SEQUENCE: resolve_both(context, expr->sequence.first, expr->sequence.second); break;
  case ML_EXPR_WHILE:
    resolve_both(context, expr->while_loop.condition, expr->while_loop.body);
    break;
  case ML_EXPR_FOR: resolve_for(context, expr); break;
  case ML_EXPR_CONSTRAINT:
    resolve_expr(context, expr->constraint.value);
    resolve_annotation(context, expr->constraint.annotation);
    break;
  case ML_EXPR_SEND: resolve_send(context, expr); break;
  case ML_EXPR_NEW: resolve_use(context, ML_SPACE_CLASS, expr->name, expr); break;
  case ML_EXPR_SET_VARIABLE: return resolve_assignment(context, expr);
  case ML_EXPR_OVERRIDE: resolve_override(context, expr); break;
  case ML_EXPR_LET_MODULE: resolve_let_module(context, expr); break;
  case ML_EXPR_LET_EXCEPTION: resolve_let_exception(context, expr); break;
  case ML_EXPR_OPEN: resolve_let_open(context, expr); break;
  case ML_EXPR_ASSERT:
  case ML_EXPR_LAZY: resolve_expr(context, expr->inner); break;
  case ML_EXPR_OBJECT: resolve_object(context, expr->object); break;
  case ML_EXPR_PACK: resolve_pack(context, expr); break;
  case ML_EXPR_EXTENSION: resolve_extension(context, expr->extension); break;
  }
  return NULL;
}

static void resolve_under(Context context, const MlExpr *expr, const MlUse *above) {
  Unit *unit = context.unit;
  if (!expr || unit->kind == UNIT_FILE)
    return;
  ExprInfo *info = NEW(ExprInfo);
  map_put(&unit->resolution->exprs, expr, info);
  info->scope = context.scope;
  info->first_event = unit->events.count;
  info->first_birth = unit->resolution->next_birth;
  context.is_static = false;
  info->use = resolve_form(context, expr, above);
  info->end_event = unit->events.count;
  info->end_birth = unit->resolution->next_birth;
}
