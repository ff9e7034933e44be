/* Opaque operations: what the equations do not look into, but carry along with its effects. */
#include "frontends/ml/lower/lowering.h"

Operation *opaque_new(const char *name, MlOpaque origin, Effects effects) {
  MlOpaque *kept = NEW(MlOpaque);
  *kept = origin;
  Operation *operation = NEW(Operation);
  *operation = (Operation){.name = name, .opaque = true, .effects = effects, .origin = kept};
  return operation;
}

const Expr *opaque_anything(void) {
  return expr_prim(opaque_new("unknown", (MlOpaque){.kind = ML_OPAQUE_LITERAL}, EFFECTS_ANY),
                   (Exprs){0});
}

/* Exceptions of one class may swap, so the word puts them all in one. */
Effects effects_assumed(bool assumed_pure, Effects effects) {
  if (!assumed_pure)
    return effects;
  if (effects == EFFECTS_ANY)
    return EFFECT_MAKES;
  return effects & EFFECTS_FAILING ? (effects & ~EFFECTS_FAILING) | EFFECT_COMPARES : effects;
}

static const Expr *constant_for(Lowerer *lowerer, const void *key, const char *name,
                                MlOpaque origin, Sort sort) {
  Operation *operation = map_get(&lowerer->constants, key);
  if (!operation) {
    operation = opaque_new(name, origin, 0);
    operation->constant = true;
    operation->result = sort;
    map_put(&lowerer->constants, key, operation);
  }
  return expr_prim(operation, (Exprs){0});
}

const Expr *opaque_constant(Lowerer *lowerer, const MlValue *value) {
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  Sort sort = lower_sort(lowerer, value->external ? value->external->value.type : value->type);
  if (!sort && definition && definition->body->kind == ML_EXPR_CONSTANT && !value->type)
    sort = expr_sort(lower_constant(lowerer, definition->body->constant));
  return constant_for(lowerer, value, value->name, (MlOpaque){ML_OPAQUE_NAME, .value = value},
                      sort);
}

const Expr *lower_constant(Lowerer *lowerer, const MlConstant *constant) {
  Expr *atom = NEW(Expr);
  *atom = (Expr){EXPR_LITERAL, .spelling = constant->text};
  bool is_char = constant->kind == ML_CONSTANT_CHAR;
  if (constant->suffix || constant->out_of_range || (is_char && !lowerer->for_values)) {
    Name text = name_of(lowerer->input->names, constant->text);
    return constant_for(lowerer, text, text, (MlOpaque){.kind = ML_OPAQUE_LITERAL},
                        is_char ? SORT_CHAR : SORT_UNKNOWN);
  }
  if (constant->kind == ML_CONSTANT_INT || is_char)
    atom->literal = literal_int((uint64_t)constant->integer);
  else if (constant->kind == ML_CONSTANT_FLOAT)
    atom->literal = (Literal){LITERAL_FLOAT, .real = constant->real};
  else
    atom->literal =
        (Literal){LITERAL_STRING, .string = {constant->bytes, (size_t)constant->length}};
  return atom;
}

static Effects text_effects(const MlExpr *expr) {
  expr = ml_bare_expr(expr);
  if (ml_is_lambda(expr) || expr->kind == ML_EXPR_CONSTANT)
    return 0;
  bool is_name = expr->kind == ML_EXPR_NAME ||
                 (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument);
  bool projects = expr->kind == ML_EXPR_FIELD && text_effects(expr->field.record) != EFFECTS_ANY;
  return is_name || projects || expr->kind == ML_EXPR_LAZY ? EFFECT_READS : EFFECTS_ANY;
}

const Expr *lower_text(Frame *frame, Lets *lets, const MlExpr *expr) {
  Lowerer *lowerer = frame->lowerer;
  MlFreeNames free_names = ml_free_names(lowerer->resolution, expr);
  MlOpaque origin = {ML_OPAQUE_TEXT, .expr = expr};
  Exprs operands = {0};
  VEC_EACH (i, free_names.values) {
    const MlUse *use = free_names.values.at[i];
    const MlValue *value = use->value;
    if (use->name->kind != ML_NAME_SIMPLE || value->is_static)
      continue;
    const MlFunction *function = function_of_value(lowerer, value);
    if (!function && !is_captured(lowerer, value) && !map_has(&frame->atoms, value))
      continue;
    if (function && ml_has_labels(function->labels))
      lower_flaw(frame, "needs types", "`%s` has labels and is used in code that stays as it is",
                 value->name);
    VEC_PUSH(origin.holes, value);
    VEC_PUSH(operands,
             function ? lets_bind(lets, value->name,
                                  function_closure(function, function_captured(frame, function)))
                      : lower_variable(frame, value));
  }
  if (frame->source != lowerer->input->file->source)
    lower_flaw(frame, "not modelled", "a model holds code that has no equations");
  else if (expr->implicit || free_names.has_extension)
    lower_flaw(frame, "needs types", "the code at line %lld cannot be moved",
               ml_location(lowerer->input, expr->span.start).line);
  else if (has_anchor(lowerer, expr))
    lower_flaw(frame, "positions", "the code at line %lld may show its position",
               ml_location(lowerer->input, expr->span.start).line);
  Effects effects = text_effects(expr);
  Operation *operation = opaque_new("text", origin, effects_assumed(frame->assumed_pure, effects));
  operation->calls = effects == EFFECTS_ANY;
  return expr_prim(operation, operands);
}

const Expr *lower_failure(Frame *frame, const char *exception, int offset) {
  MlOpaque origin = {.kind = ML_OPAQUE_FAILURE};
  if (frame->source == frame->lowerer->input->file->source)
    origin.location = ml_location(frame->lowerer->input, offset);
  else
    lower_flaw(frame, "not modelled", "a model may raise %s", exception);
  Operation *operation =
      opaque_new(exception, origin, effects_assumed(frame->assumed_pure, EFFECT_RAISES));
  operation->never_ends = true;
  return expr_prim(operation, (Exprs){0});
}
