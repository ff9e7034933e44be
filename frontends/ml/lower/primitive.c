/* Primitives: the `external`s of the models, whose strings say what they do (docs/models.md). */
#include "frontends/ml/lower/lowering.h"

#include <string.h>

static const struct {
  const char *word;
  Effects effects;
} EFFECT_WORDS[] = {
    {"reads", EFFECT_READS},
    {"writes", EFFECT_WRITES},
    {"raises", EFFECT_RAISES},
    {"fails", EFFECT_RAISES},
    {"indexes", EFFECT_INDEXES},
    {"unchecked", EFFECT_LOOPS}, /* It must not run where the input skipped it. */
    {"compares", EFFECT_COMPARES | EFFECT_READS},
    {"pure", 0},
    {"core", 0},
    {"unit 0", 0},
    {"unit -1", 0},
    {"and", 0},
    {"or", 0},
    {"pipe", 0},
    {"apply", 0},
};

static const MlItem *model_of(Lowerer *lowerer, const MlValue *value) {
  if (!value || !value->path)
    return NULL;
  ml_definition_of(lowerer->resolution, value);
  return value->external;
}

bool primitive_is(Lowerer *lowerer, const MlValue *value, const char *word) {
  const MlItem *model = model_of(lowerer, value);
  for (int i = 0; model && i < model->value.primitives.count; i++)
    if (name_is(model->value.primitives.at[i], word))
      return true;
  return false;
}

int primitive_arity(Lowerer *lowerer, const MlValue *value) {
  bool described = false;
  for (size_t i = 0; model_of(lowerer, value) && i < COUNT_OF(EFFECT_WORDS); i++)
    described |= primitive_is(lowerer, value, EFFECT_WORDS[i].word);
  if (!described || primitive_is(lowerer, value, "formats"))
    return -1;
  int arity = 0;
  for (const MlType *type = value->external->value.type; type->kind == ML_TYPE_ARROW; arity++) {
    if (type->arrow.label.kind == ML_LABEL_OPTIONAL)
      return -1;
    type = type->arrow.result;
  }
  return arity;
}

static const Operation *describe(Lowerer *lowerer, const MlValue *value,
                                 const MlFunction *function) {
  Prim prim;
  if (primitive_is(lowerer, value, "core") && prim_find(value->name, &prim) && prim < PRIM_IF &&
      prim_arity(prim) == function->labels.count)
    return lowerer->program->operations[prim];
  Effects effects = 0;
  for (size_t i = 0; i < COUNT_OF(EFFECT_WORDS); i++)
    if (primitive_is(lowerer, value, EFFECT_WORDS[i].word))
      effects |= EFFECT_WORDS[i].effects;
  Operation *operation =
      opaque_new(value->name, (MlOpaque){ML_OPAQUE_NAME, value, .labels = function->labels},
                 effects_assumed(lowerer->input->options->assume_pure, effects));
  Locals parameters = function->attribute->parameters;
  operation->operands = parameters.at[0]->sort;
  VEC_EACH (i, parameters)
    if (parameters.at[i]->sort != operation->operands)
      operation->operands = SORT_UNKNOWN;
  operation->result = function->attribute->result;
  operation->compares = primitive_is(lowerer, value, "compares");
  operation->inlined = primitive_is(lowerer, value, "inline");
  operation->calls = !operation->inlined;
  operation->never_ends = primitive_is(lowerer, value, "fails");
  operation->neutral = -primitive_is(lowerer, value, "unit -1");
  operation->associative =
      parameters.count == 2 && (operation->neutral || primitive_is(lowerer, value, "unit 0"));
  return operation;
}

/* Passed as values, the lazy operators are strict, and `|>` and `@@` are plain calls. */
static const Expr *control_body(Lowerer *lowerer, const MlValue *value, Exprs operands) {
  ClosedProgram *program = lowerer->program;
  if (operands.count != 2)
    return NULL;
  if (primitive_is(lowerer, value, "and"))
    return expr_if(program, operands.at[0], operands.at[1],
                   expr_build(program->truth[false], (Exprs){0}));
  if (primitive_is(lowerer, value, "or"))
    return expr_if(program, operands.at[0], expr_build(program->truth[true], (Exprs){0}),
                   operands.at[1]);
  if (primitive_is(lowerer, value, "pipe"))
    return expr_read(closed_call(program, 1), EXPRS(operands.at[1], operands.at[0]));
  return primitive_is(lowerer, value, "apply") ? expr_read(closed_call(program, 1), operands)
                                               : NULL;
}

MlFunction *primitive_function(Lowerer *lowerer, const MlValue *value) {
  Locals parameters = {0};
  MlLabels labels = {0};
  const MlType *type = value->external->value.type;
  for (; type->kind == ML_TYPE_ARROW; type = type->arrow.result) {
    VEC_PUSH(parameters, local_new(NULL));
    VEC_LAST(parameters)->sort = lower_sort(lowerer, type->arrow.parameter);
    VEC_PUSH(labels, type->arrow.label);
  }
  MlFunction *function = function_new(value, parameters);
  function->labels = labels;
  Attribute *attribute = function->attribute;
  attribute->anonymous = true;
  attribute->result = lower_sort(lowerer, type);
  attribute->body = control_body(lowerer, value, exprs_of_locals(parameters));
  if (!attribute->body) {
    function->operation = describe(lowerer, value, function);
    attribute->body = expr_prim(function->operation, exprs_of_locals(parameters));
  }
  return function;
}

const Operation *ml_library_operation(Lowerer *lowerer, const char *path) {
  return function_of_value(lowerer, ml_library_value(lowerer->resolution, path))->operation;
}

bool primitive_formats(Lowerer *lowerer, const MlValue *value, const MlExpr *format,
                       Exprs operands) {
  if (format->kind != ML_EXPR_CONSTANT || format->constant->kind != ML_CONSTANT_STRING ||
      !primitive_is(lowerer, value, "formats"))
    return false;
  const char *text = format->constant->bytes;
  if ((int)strlen(text) != format->constant->length || strchr(text, '@'))
    return false;
  for (int next = 1; (text = strchr(text, '%')); text++) {
    text += 1 + strspn(text + 1, "0123456789.+-# ");
    if (*text == '%' || *text == '!')
      continue;
    if (!*text || !strchr("dixXousScCfFeEgGhHBb", *text))
      return false;
    Sort sort = strchr("dixXou", *text) ? SORT_INT
                : strchr("sS", *text)   ? SORT_STRING
                : strchr("cC", *text)   ? SORT_CHAR
                : strchr("bB", *text)   ? SORT_BOOL
                                        : SORT_FLOAT;
    if (next < operands.count)
      atom_has_sort(operands.at[next++], sort);
  }
  return !primitive_is(lowerer, value, "writes");
}
