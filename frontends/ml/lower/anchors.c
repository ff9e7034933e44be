/* Anchors: code that can show its own position when it runs, and so must not move as text. These
 * are assertions, matches that may fail, `__LOC__` and its kin, and extensions. */
#include "frontends/ml/lower/shape.h"
#include "frontends/ml/syntax/walk.h"

#include <string.h>

typedef struct {
  Lowerer *lowerer;
  MlOffsets *anchors;
} Finder;

static bool cases_cover(Lowerer *lowerer, MlCases cases) {
  const MlCase *last = &VEC_LAST(cases);
  if (!last->guard && last->pattern->kind == ML_PATTERN_ANY)
    return true;
  Shapes shapes = {0};
  VEC_EACH (i, cases)
    if (!cases.at[i].guard)
      VEC_PUSH(shapes, shape_of(lowerer, cases.at[i].pattern));
  return shapes_cover(lowerer, shapes);
}

static void check_parameters(Finder *finder, MlParameters parameters, Span whole) {
  VEC_EACH (i, parameters) {
    const MlPattern *pattern = parameters.at[i].pattern;
    if (pattern && !pattern_is_irrefutable(finder->lowerer, pattern)) {
      VEC_PUSH(*finder->anchors, whole.start);
      VEC_PUSH(*finder->anchors, parameters.at[i].span.start);
    }
  }
}

static bool shows_position(Lowerer *lowerer, const MlExpr *expr) {
  if (expr->kind == ML_EXPR_NAME) {
    Name name = expr->name->name;
    const MlValue *value = ml_value_of_expr(lowerer->resolution, expr);
    if (value && value->external && !value->path)
      return strncmp(value->external->value.primitives.at[0], "%loc_", strlen("%loc_")) == 0;
    if (!name || name[0] != '_' || name[1] != '_')
      return false;
    return !value || primitive_is(lowerer, value, "line") ||
           primitive_is(lowerer, value, "location");
  }
  if (expr->kind == ML_EXPR_MATCH || expr->kind == ML_EXPR_FUNCTION)
    return !cases_cover(lowerer, expr->kind == ML_EXPR_MATCH ? expr->match.cases : expr->cases);
  if (expr->kind == ML_EXPR_LET || expr->kind == ML_EXPR_LET_OPERATOR)
    VEC_EACH (i, expr->let.bindings)
      if (!pattern_is_irrefutable(lowerer, expr->let.bindings.at[i]->pattern))
        return true;
  return expr->kind == ML_EXPR_ASSERT;
}

static bool visit_expr(void *context, const MlExpr *expr) {
  Finder *finder = context;
  if (expr->kind == ML_EXPR_FUN)
    check_parameters(finder, expr->fun.parameters, expr->outer);
  else if (shows_position(finder->lowerer, expr))
    VEC_PUSH(*finder->anchors, expr->outer.start);
  /* `__POS_OF__ e` shows where `e` ends too. */
  for (int i = -1; expr->kind == ML_EXPR_APPLY && i < expr->apply.arguments.count; i++) {
    const MlExpr *part = i < 0 ? expr->apply.function : expr->apply.arguments.at[i].value;
    if ((i < 0 || expr->apply.form == ML_APPLY_INFIX) && part->kind == ML_EXPR_NAME &&
        shows_position(finder->lowerer, part) &&
        !primitive_is(finder->lowerer, ml_value_of_expr(finder->lowerer->resolution, part), "line"))
      VEC_PUSH(*finder->anchors, expr->span.end);
  }
  return true;
}

static bool visit_binding(void *context, const MlBinding *binding) {
  Finder *finder = context;
  if (!pattern_is_irrefutable(finder->lowerer, binding->pattern))
    VEC_PUSH(*finder->anchors, binding->pattern->outer.start);
  return true;
}

static bool visit_class(void *context, const MlClass *class_expr) {
  if (class_expr->kind == ML_CLASS_FUN)
    check_parameters(context, class_expr->fun.parameters, class_expr->span);
  return true;
}

/* A recursive module raises Undefined_recursive_module with its position. */
static bool visit_item(void *context, const MlItem *item) {
  Finder *finder = context;
  if (item->kind == ML_ITEM_MODULE && item->modules.recursive)
    VEC_EACH (i, item->modules.bindings)
      if (item->modules.bindings.at[i]->module)
        VEC_PUSH(*finder->anchors, item->modules.bindings.at[i]->module->span.start);
  return true;
}

static bool visit_extension(void *context, const MlExtension *extension) {
  Finder *finder = context;
  VEC_PUSH(*finder->anchors, extension->span.start);
  return false;
}

static MlVisitor visitor_for(Finder *finder) {
  return (MlVisitor){finder,
                     .expr = visit_expr,
                     .binding = visit_binding,
                     .item = visit_item,
                     .class_expr = visit_class,
                     .extension = visit_extension};
}

void ml_find_anchors(Lowerer *lowerer, MlItems items, MlOffsets *anchors) {
  Finder finder = {lowerer, anchors};
  MlVisitor visitor = visitor_for(&finder);
  ml_walk_items(&visitor, items);
}

bool has_anchor(Lowerer *lowerer, const MlExpr *expr) {
  MlOffsets anchors = {0};
  Finder finder = {lowerer, &anchors};
  MlVisitor visitor = visitor_for(&finder);
  ml_walk_expr(&visitor, expr);
  return anchors.count > 0;
}
