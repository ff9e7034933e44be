/* The walk over attributes, types, patterns and expressions. The rest is in walk_module.c. */
#include "frontends/ml/syntax/walk_parts.h"

ML_DEFINE_WALK(type, MlType, type, type)
ML_DEFINE_WALK(pattern, MlPattern, pattern, pattern)
ML_DEFINE_WALK(expr, MlExpr, expr, expr)
ML_DEFINE_WALK(binding, MlBinding, binding, binding)

static void walk_payload(const MlVisitor *visitor, const MlPayload *payload) {
  ml_walk_items(visitor, payload->items);
  ml_walk_type(visitor, payload->type);
  ml_walk_pattern(visitor, payload->pattern);
  ml_walk_expr(visitor, payload->guard);
}

void ml_walk_attribute(const MlVisitor *visitor, const MlAttribute *attribute) {
  if (visitor->attribute && visitor->attribute(visitor->context, attribute))
    walk_payload(visitor, &attribute->payload);
}

void ml_walk_attributes(const MlVisitor *visitor, MlAttributes attributes) {
  VEC_EACH (i, attributes)
    ml_walk_attribute(visitor, attributes.at[i]);
}

void ml_walk_extension(const MlVisitor *visitor, const MlExtension *extension) {
  if (visitor->extension && visitor->extension(visitor->context, extension))
    walk_payload(visitor, &extension->payload);
}

/* Types ---------------------------------------------------------------------------------------- */

void ml_walk_types(const MlVisitor *visitor, MlTypes types) {
  VEC_EACH (i, types)
    ml_walk_type(visitor, types.at[i]);
}

void ml_walk_annotation(const MlVisitor *visitor, MlAnnotation annotation) {
  ml_walk_type(visitor, annotation.type);
  ml_walk_type(visitor, annotation.coercion);
}

void ml_walk_type_children(const MlVisitor *visitor, const MlType *type) {
  ml_walk_attributes(visitor, type->attributes);
  switch (type->kind) {
  case ML_TYPE_ANY:
  case ML_TYPE_VARIABLE: break;
  case ML_TYPE_ARROW:
    ml_walk_type(visitor, type->arrow.parameter);
    ml_walk_type(visitor, type->arrow.result);
    break;
  case ML_TYPE_TUPLE: ml_walk_types(visitor, type->tuple); break;
  case ML_TYPE_CONSTRUCTOR:
  case ML_TYPE_CLASS: ml_walk_types(visitor, type->constructor.arguments); break;
  case ML_TYPE_OBJECT:
  case ML_TYPE_VARIANT:
    VEC_EACH (i, type->row.fields) {
      ml_walk_attributes(visitor, type->row.fields.at[i]->attributes);
      ml_walk_types(visitor, type->row.fields.at[i]->types);
    }
    break;
  case ML_TYPE_ALIAS: ml_walk_type(visitor, type->alias.type); break;
  case ML_TYPE_POLY: ml_walk_type(visitor, type->poly.body); break;
  case ML_TYPE_PACKAGE: ml_walk_module_type(visitor, type->package); break;
  case ML_TYPE_OPEN: ml_walk_type(visitor, type->open.body); break;
  case ML_TYPE_EXTENSION: ml_walk_extension(visitor, type->extension); break;
  }
}

/* Patterns ------------------------------------------------------------------------------------- */

void ml_walk_pattern_children(const MlVisitor *visitor, const MlPattern *pattern) {
  ml_walk_attributes(visitor, pattern->attributes);
  switch (pattern->kind) {
  case ML_PATTERN_ANY:
  case ML_PATTERN_VARIABLE:
  case ML_PATTERN_CONSTANT:
  case ML_PATTERN_RANGE:
  case ML_PATTERN_TYPE: break;
  case ML_PATTERN_ALIAS: ml_walk_pattern(visitor, pattern->alias.pattern); break;
  case ML_PATTERN_TUPLE:
  case ML_PATTERN_LIST:
  case ML_PATTERN_ARRAY:
    VEC_EACH (i, pattern->items)
      ml_walk_pattern(visitor, pattern->items.at[i]);
    break;
  case ML_PATTERN_CONSTRUCTOR: ml_walk_pattern(visitor, pattern->constructor.argument); break;
  case ML_PATTERN_VARIANT: ml_walk_pattern(visitor, pattern->variant.argument); break;
  case ML_PATTERN_RECORD:
    VEC_EACH (i, pattern->record.fields)
      ml_walk_pattern(visitor, pattern->record.fields.at[i].pattern);
    break;
  case ML_PATTERN_OR:
    ml_walk_pattern(visitor, pattern->either.left);
    ml_walk_pattern(visitor, pattern->either.right);
    break;
  case ML_PATTERN_CONSTRAINT:
    ml_walk_pattern(visitor, pattern->constraint.pattern);
    ml_walk_type(visitor, pattern->constraint.type);
    break;
  case ML_PATTERN_LAZY:
  case ML_PATTERN_EXCEPTION: ml_walk_pattern(visitor, pattern->inner); break;
  case ML_PATTERN_EFFECT:
    ml_walk_pattern(visitor, pattern->effect.pattern);
    ml_walk_pattern(visitor, pattern->effect.continuation);
    break;
  case ML_PATTERN_UNPACK: ml_walk_module_type(visitor, pattern->unpack.type); break;
  case ML_PATTERN_OPEN: ml_walk_pattern(visitor, pattern->open.pattern); break;
  case ML_PATTERN_EXTENSION: ml_walk_extension(visitor, pattern->extension); break;
  }
}

/* Expressions ---------------------------------------------------------------------------------- */

void ml_walk_binding_children(const MlVisitor *visitor, const MlBinding *binding) {
  ml_walk_attributes(visitor, binding->attributes);
  ml_walk_pattern(visitor, binding->pattern);
  ml_walk_annotation(visitor, binding->annotation);
  ml_walk_expr(visitor, binding->value);
}

void ml_walk_bindings(const MlVisitor *visitor, MlBindings bindings) {
  VEC_EACH (i, bindings)
    ml_walk_binding(visitor, bindings.at[i]);
}

void ml_walk_parameters(const MlVisitor *visitor, MlParameters parameters) {
  VEC_EACH (i, parameters) {
    ml_walk_pattern(visitor, parameters.at[i].pattern);
    ml_walk_expr(visitor, parameters.at[i].default_value);
  }
}

void ml_walk_arguments(const MlVisitor *visitor, MlArguments arguments) {
  VEC_EACH (i, arguments)
    ml_walk_expr(visitor, arguments.at[i].value);
}

static void walk_cases(const MlVisitor *visitor, MlCases cases) {
  VEC_EACH (i, cases) {
    ml_walk_pattern(visitor, cases.at[i].pattern);
    ml_walk_expr(visitor, cases.at[i].guard);
    ml_walk_expr(visitor, cases.at[i].body);
  }
}

static void walk_both(const MlVisitor *visitor, const MlExpr *first, const MlExpr *second) {
  ml_walk_expr(visitor, first);
  ml_walk_expr(visitor, second);
}

static void walk_all(const MlVisitor *visitor, MlExprs exprs) {
  VEC_EACH (i, exprs)
    ml_walk_expr(visitor, exprs.at[i]);
}

static void walk_let(const MlVisitor *visitor, const MlExpr *expr) {
  ml_walk_bindings(visitor, expr->let.bindings);
  ml_walk_expr(visitor, expr->let.body);
}

static void walk_fun(const MlVisitor *visitor, const MlExpr *expr) {
  ml_walk_parameters(visitor, expr->fun.parameters);
  ml_walk_annotation(visitor, expr->fun.result);
  ml_walk_expr(visitor, expr->fun.body);
}

static void walk_record(const MlVisitor *visitor, const MlExpr *expr) {
  ml_walk_expr(visitor, expr->record.base);
  VEC_EACH (i, expr->record.fields)
    ml_walk_expr(visitor, expr->record.fields.at[i].value);
}

static void walk_for(const MlVisitor *visitor, const MlExpr *expr) {
  ml_walk_pattern(visitor, expr->for_loop.index);
  walk_both(visitor, expr->for_loop.from, expr->for_loop.to);
  ml_walk_expr(visitor, expr->for_loop.body);
}

static void walk_under(const MlVisitor *visitor, const MlModule *module, const MlExpr *body) {
  ml_walk_module(visitor, module);
  ml_walk_expr(visitor, body);
}

void ml_walk_expr_children(const MlVisitor *visitor, const MlExpr *expr) {
  ml_walk_attributes(visitor, expr->attributes);
  switch (expr->kind) {
  case ML_EXPR_NAME:
  case ML_EXPR_CONSTANT:
  case ML_EXPR_NEW:
  case ML_EXPR_UNREACHABLE: break;
  case ML_EXPR_LET:
  case ML_EXPR_LET_OPERATOR: walk_let(visitor, expr); break;
  case ML_EXPR_FUN: walk_fun(visitor, expr); break;
  case ML_EXPR_FUNCTION: walk_cases(visitor, expr->cases); break;
  case ML_EXPR_APPLY:
    ml_walk_expr(visitor, expr->apply.function);
    ml_walk_arguments(visitor, expr->apply.arguments);
    break;
  case ML_EXPR_MATCH:
  case ML_EXPR_TRY:
    ml_walk_expr(visitor, expr->match.subject);
    walk_cases(visitor, expr->match.cases);
    break;
  case ML_EXPR_TUPLE:
  case ML_EXPR_LIST:
  case ML_EXPR_ARRAY: walk_all(visitor, expr->items); break;
  case ML_EXPR_CONSTRUCTOR: ml_walk_expr(visitor, expr->constructor.argument); break;
  case ML_EXPR_VARIANT: ml_walk_expr(visitor, expr->variant.argument); break;
  case ML_EXPR_RECORD:
  case ML_EXPR_OVERRIDE: walk_record(visitor, expr); break;
  case ML_EXPR_FIELD:
  case ML_EXPR_SET_FIELD: walk_both(visitor, expr->field.record, expr->field.value); break;
  case ML_EXPR_IF:
    ml_walk_expr(visitor, expr->branch.condition);
    walk_both(visitor, expr->branch.then, expr->branch.otherwise);
    break;
  case ML_EXPR_SEQUENCE: walk_both(visitor, expr->sequence.first, expr->sequence.second); break;
  case ML_EXPR_WHILE: walk_both(visitor, expr->while_loop.condition, expr->while_loop.body); break;
  case ML_EXPR_FOR: walk_for(visitor, expr); break;
  case ML_EXPR_CONSTRAINT:
    ml_walk_expr(visitor, expr->constraint.value);
    ml_walk_annotation(visitor, expr->constraint.annotation);
    break;
  case ML_EXPR_SEND: ml_walk_expr(visitor, expr->send.object); break;
  case ML_EXPR_SET_VARIABLE: ml_walk_expr(visitor, expr->set_variable.value); break;
  case ML_EXPR_LET_MODULE:
    walk_under(visitor, expr->let_module.module, expr->let_module.body);
    break;
  case ML_EXPR_LET_EXCEPTION:
    ml_walk_constructor_decl(visitor, expr->let_exception.constructor);
    ml_walk_expr(visitor, expr->let_exception.body);
    break;
  case ML_EXPR_OPEN: walk_under(visitor, expr->open.module, expr->open.body); break;
  case ML_EXPR_ASSERT:
  case ML_EXPR_LAZY: ml_walk_expr(visitor, expr->inner); break;
  case ML_EXPR_OBJECT: ml_walk_object(visitor, expr->object); break;
  case ML_EXPR_PACK:
    ml_walk_module(visitor, expr->pack.module);
    ml_walk_module_type(visitor, expr->pack.type);
    break;
  case ML_EXPR_EXTENSION: ml_walk_extension(visitor, expr->extension); break;
  }
}
