#include "frontends/ml/syntax/inspect.h"

const MlAttribute *ml_find_attribute(MlAttributes attributes, const char *name) {
  VEC_EACH (i, attributes)
    if (name_is(attributes.at[i]->name.name, name))
      return attributes.at[i];
  return NULL;
}

const MlExpr *ml_bare_expr(const MlExpr *expr) {
  while (expr->kind == ML_EXPR_CONSTRAINT && !expr->constraint.annotation.coercion)
    expr = expr->constraint.value;
  return expr;
}

const MlPattern *ml_bare_pattern(const MlPattern *pattern) {
  while (pattern->kind == ML_PATTERN_CONSTRAINT)
    pattern = pattern->constraint.pattern;
  return pattern;
}

const MlPattern *ml_plain_variable(const MlPattern *pattern) {
  pattern = ml_bare_pattern(pattern);
  return pattern->kind == ML_PATTERN_VARIABLE ? pattern : NULL;
}

bool ml_is_lambda(const MlExpr *expr) {
  for (; expr->kind == ML_EXPR_FUN; expr = ml_bare_expr(expr->fun.body))
    VEC_EACH (i, expr->fun.parameters)
      if (expr->fun.parameters.at[i].pattern)
        return true;
  return expr->kind == ML_EXPR_FUNCTION;
}

bool ml_is_value(const MlExpr *expr) {
  expr = ml_bare_expr(expr);
  return expr->kind == ML_EXPR_NAME || expr->kind == ML_EXPR_CONSTANT || ml_is_lambda(expr) ||
         (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument);
}

const MlExpr *ml_callee_of(const MlExpr *call) {
  Name symbol = call->apply.form == ML_APPLY_INFIX ? call->apply.function->name->name : NULL;
  if (name_is(symbol, "|>") || name_is(symbol, "@@"))
    return call->apply.arguments.at[name_is(symbol, "|>")].value;
  return call->apply.function;
}

bool ml_is_parenthesized(const MlExpr *expr) {
  return expr->outer.start != expr->span.start;
}

Span ml_bindings_span(MlBindings bindings) {
  return (Span){bindings.at[0]->span.start, VEC_LAST(bindings)->span.end};
}
