/* Builds patterns and expressions, and spells out the forms that stand for an application. */
#include "frontends/ml/syntax/build.h"

/* Patterns ------------------------------------------------------------------------------------- */

MlPattern *ml_implicit_pattern(MlPattern *pattern) {
  pattern->implicit = true;
  return pattern;
}

MlPattern *ml_variable_pattern(MlIdent name) {
  return PATTERN(name.span, VARIABLE, .variable = name);
}

MlPattern *ml_punned_pattern(MlIdent name) {
  return ml_implicit_pattern(ml_variable_pattern(name));
}

MlPattern *ml_pattern_suffix(MlPattern *pattern, MlSuffix suffix) {
  pattern->attributes = suffix.attributes;
  if (!suffix.extension.name)
    return pattern;
  MlPayload payload = {.kind = ML_PAYLOAD_PATTERN, .pattern = ml_implicit_pattern(pattern)};
  MlExtension *extension = ml_attribute(pattern->span, suffix.extension, payload);
  return PATTERN(pattern->span, EXTENSION, .extension = extension);
}

MlPattern *ml_constrain_pattern(Span span, MlPattern *pattern, MlType *type) {
  if (!type)
    return pattern;
  return ml_implicit_pattern(PATTERN(span, CONSTRAINT, .constraint = {pattern, type}));
}

MlPattern *ml_cons_pattern(Span span, MlPattern *head, MlLongName *cons, MlPattern *tail) {
  MlPattern *pair = PATTERN(span, TUPLE, .implicit = true);
  VEC_PUSH(pair->items, head);
  VEC_PUSH(pair->items, tail);
  return PATTERN(span, CONSTRUCTOR, .constructor = {.name = cons, .argument = pair});
}

MlPattern *ml_open_constructor_pattern(Span span, MlLongName *module, MlLongName *constructor) {
  MlPattern *inner = PATTERN(constructor->span, CONSTRUCTOR, .constructor = {.name = constructor});
  return PATTERN(span, OPEN, .open = {module, ml_implicit_pattern(inner)});
}

MlParameter ml_labelled_parameter(Span span, MlLabelKind kind, MlIdent label, MlPattern *pattern,
                                  MlExpr *default_value) {
  return (MlParameter){.span = span,
                       .label = {kind, label.name},
                       .pattern = pattern,
                       .default_value = default_value};
}

MlParameter ml_punned_parameter(Span span, MlLabelKind kind, MlPattern *pattern,
                                MlExpr *default_value) {
  MlPattern *bare = pattern->kind == ML_PATTERN_CONSTRAINT ? pattern->constraint.pattern : pattern;
  MlParameter parameter = ml_labelled_parameter(span, kind, bare->variable, pattern, default_value);
  parameter.punned = true;
  return parameter;
}

/* Expressions ---------------------------------------------------------------------------------- */

MlExpr *ml_implicit(MlExpr *expr) {
  expr->implicit = true;
  return expr;
}

static MlExpr *implicit_name(MlLongName *name) {
  return ml_implicit(EXPR(name->span, NAME, .name = name));
}

MlExpr *ml_punned_expr(MlIdent name) {
  return implicit_name(ml_name_simple(name));
}

MlExpr *ml_expr_suffix(MlExpr *expr, MlSuffix suffix) {
  expr->attributes = ml_attributes_join(suffix.attributes, expr->attributes);
  if (!suffix.extension.name)
    return expr;
  /* Only under `begin%name` does the payload have a text without the name in it. */
  expr->implicit = expr->span.start == expr->outer.start;
  MlExtension *extension = ml_attribute(expr->outer, suffix.extension, ml_expr_payload(expr));
  return EXPR(expr->outer, EXTENSION, .extension = extension);
}

MlExpr *ml_constrain(Span span, MlExpr *expr, MlAnnotation annotation) {
  if (!annotation.type && !annotation.coercion)
    return expr;
  return ml_implicit(EXPR(span, CONSTRAINT, .constraint = {expr, annotation}));
}

static MlExpr *application(Span span, MlApplyForm form, MlExpr *function) {
  return EXPR(span, APPLY, .apply = {.form = form, .function = function});
}

static MlExpr *with_operand(MlExpr *call, MlExpr *operand) {
  VEC_PUSH(call->apply.arguments, ((MlArgument){.span = operand->outer, .value = operand}));
  return call;
}

MlExpr *ml_call(Span span, MlExpr *function, MlArgument argument) {
  MlExpr *call = application(span, ML_APPLY_PLAIN, function);
  VEC_PUSH(call->apply.arguments, argument);
  return call;
}

MlExpr *ml_infix(Span span, MlExpr *left, MlIdent symbol, MlExpr *right) {
  MlExpr *call = application(span, ML_APPLY_INFIX, ml_punned_expr(symbol));
  return with_operand(with_operand(call, left), right);
}

MlExpr *ml_prefix(Span span, MlIdent symbol, MlExpr *operand) {
  return with_operand(application(span, ML_APPLY_PREFIX, ml_punned_expr(symbol)), operand);
}

MlExpr *ml_signed(const MlParser *parser, Span span, MlIdent sign, MlExpr *operand) {
  const MlConstant *number = operand->kind == ML_EXPR_CONSTANT ? operand->constant : NULL;
  bool dotted = sign.name[1] == '.';
  if (number && (number->kind == ML_CONSTANT_FLOAT || (number->kind == ML_CONSTANT_INT && !dotted)))
    return EXPR(span, CONSTANT, .attributes = operand->attributes,
                .constant = sign.name[0] == '-' ? ml_constant_negate(number) : number);
  return ml_prefix(span, ml_ident(parser, sign.span, mem_format("~%s", sign.name)), operand);
}

MlExpr *ml_apply_constructor(Span span, MlExpr *constructor, MlExpr *argument) {
  if (constructor->kind == ML_EXPR_VARIANT)
    constructor->variant.argument = argument;
  else
    constructor->constructor.argument = argument;
  constructor->span = constructor->outer = span;
  return constructor;
}

MlExpr *ml_cons(Span span, MlExpr *head, MlLongName *cons, MlExpr *tail) {
  MlExpr *pair = EXPR(span, TUPLE, .implicit = true);
  VEC_PUSH(pair->items, head);
  VEC_PUSH(pair->items, tail);
  return EXPR(span, CONSTRUCTOR, .constructor = {cons, pair});
}

MlExpr *ml_let(Span span, MlGroup group, MlExpr *body) {
  MlExpr *let = EXPR(span, LET, .let = {group.item->let.recursive, group.item->let.bindings, body});
  return ml_expr_suffix(let, (MlSuffix){.extension = group.extension});
}

MlExpr *ml_dotted_open(Span span, MlLongName *module, MlExpr *body) {
  MlModule *opened = MODULE(module->span, NAME, .name = module);
  return EXPR(span, OPEN, .open = {.module = opened, .dotted = true, .body = body});
}

MlExpr *ml_open_constructor(Span span, MlLongName *module, MlLongName *constructor) {
  MlExpr *inner = EXPR(constructor->span, CONSTRUCTOR, .constructor = {.name = constructor});
  return ml_dotted_open(span, module, ml_implicit(inner));
}

/* Indexing ------------------------------------------------------------------------------------- */

MlIndex ml_plain_index(Span span, const char *brackets, MlExpr *position) {
  MlIndex index = {.span = span, .brackets = brackets};
  VEC_PUSH(index.items, position);
  return index;
}

/* Makes the positions of an index its one operand, an array. */
static void gather_positions(MlIndex *index) {
  Span span = ml_span_join(index->items.at[0]->outer, VEC_LAST(index->items)->outer);
  MlExpr *array = ml_implicit(EXPR(span, ARRAY, .items = index->items));
  index->items = (MlExprs){0};
  VEC_PUSH(index->items, array);
}

/* The module whose `get` and `set` a built-in form stands for. Leaves their operands in `index`. */
static MlLongName *indexing_module(MlParser *parser, MlIndex *index) {
  static const char *const BY_RANK[] = {NULL, "Array1", "Array2", "Array3"};
  if (index->brackets[0] != '{')
    return ml_name_simple(
        ml_ident(parser, index->span, index->brackets[0] == '(' ? "Array" : "String"));
  if (index->items.at[0]->kind == ML_EXPR_TUPLE)
    index->items = index->items.at[0]->items;
  size_t rank = (size_t)index->items.count;
  if (rank >= COUNT_OF(BY_RANK))
    gather_positions(index);
  const char *name = rank < COUNT_OF(BY_RANK) ? BY_RANK[rank] : "Genarray";
  return ml_name_dot(parser, ml_name_simple(ml_ident(parser, index->span, "Bigarray")),
                     ml_ident(parser, index->span, name));
}

static MlLongName *indexing_function(MlParser *parser, MlIndex *index, bool assigns) {
  if (!index->symbol.name)
    return ml_name_dot(parser, indexing_module(parser, index),
                       ml_ident(parser, index->span, assigns ? "set" : "get"));
  bool several = index->items.count > 1;
  if (several)
    gather_positions(index);
  MlIdent name = ml_index_operator(parser, index->symbol, index->brackets, several, assigns);
  return index->module ? ml_name_dot(parser, index->module, name) : ml_name_simple(name);
}

MlExpr *ml_index(MlParser *parser, Span span, MlExpr *collection, MlIndex index, MlExpr *value) {
  MlExpr *function = implicit_name(indexing_function(parser, &index, value));
  MlExpr *call = with_operand(application(span, ML_APPLY_INDEX, function), collection);
  VEC_EACH (i, index.items)
    with_operand(call, index.items.at[i]);
  return value ? with_operand(call, value) : call;
}
