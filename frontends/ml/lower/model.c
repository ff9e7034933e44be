/* The marks in library models: helpers, their stack-safe replacements, and packed values. */
#include "frontends/ml/lower/lowering.h"

static MlValues model_values(Lowerer *lowerer, const Source *source) {
  int model = VEC_FIND(lowerer->input->models, source);
  return model < 0 ? (MlValues){0} : ml_model_values(lowerer->resolution, model);
}

static const MlValue *wrapper_of(Lowerer *lowerer, const MlValue *helper) {
  MlValues values = model_values(lowerer, helper->source);
  VEC_EACH (i, helper->uses)
    VEC_EACH (j, values) {
      const MlDefinition *user =
          values.at[j]->path ? ml_definition_of(lowerer->resolution, values.at[j]) : NULL;
      if (user && span_holds(user->binding->span, helper->uses.at[i]->name->span))
        return values.at[j];
    }
  return NULL;
}

/* The model's later definition that is marked `[@@word value]`, or NULL. */
static const MlValue *marked_for(Lowerer *lowerer, const Source *source, const char *word,
                                 Name name) {
  MlValues values = model_values(lowerer, source);
  VEC_EACH (i, values) {
    const MlDefinition *definition = ml_definition_of(lowerer->resolution, values.at[i]);
    const MlAttribute *mark =
        definition ? ml_find_attribute(definition->binding->attributes, word) : NULL;
    const MlItem *item = mark && mark->payload.items.count ? mark->payload.items.at[0] : NULL;
    if (item && item->kind == ML_ITEM_EXPR && item->expr->kind == ML_EXPR_NAME &&
        item->expr->name->name == name)
      return values.at[i];
  }
  return NULL;
}

void model_declare(Frame *frame, const MlValue *value, const MlBinding *binding) {
  Lowerer *lowerer = frame->lowerer;
  MlFunction *function = frame->function;
  frame->is_transient = ml_find_attribute(binding->attributes, "eqs.transient");
  function->packs = ml_find_attribute(binding->attributes, "eqs.packs");
  if (!ml_find_attribute(binding->attributes, "eqs.internal")) {
    frame->unpacker =
        function_of_value(lowerer, marked_for(lowerer, frame->source, "eqs.unpacks", value->name));
    return;
  }
  function->value = NULL;
  function->attribute->anonymous = function->packs;
  function->replacement =
      function_of_value(lowerer, marked_for(lowerer, frame->source, "eqs.replaces", value->name));
  function->wrapper =
      function->packs ? NULL : function_of_value(lowerer, wrapper_of(lowerer, value));
  if (function->wrapper)
    function->attribute->name = function->wrapper->attribute->name;
}

static const Expr *as_transient(void *context, const Expr *node) {
  (void)context;
  bool is_cell =
      node->kind == EXPR_BUILD && node->operands.count && !node->build.constructor->calls;
  return is_cell ? expr_cell(node->build.constructor, node->operands, CELL_TRANSIENT) : node;
}

/* The parameter that the unpacker takes as a list is the one that it calls `l`. */
static const Expr *with_unpacking(const Frame *frame) {
  const Attribute *attribute = frame->function->attribute;
  const Attribute *unpacker = frame->unpacker->attribute;
  int index = 0;
  while (index < unpacker->parameters.count && !name_is(unpacker->parameters.at[index]->name, "l"))
    index++;
  if (index == unpacker->parameters.count ||
      unpacker->parameters.count != attribute->parameters.count)
    return attribute->body;
  Arm packed = {.constructor = data_packed(frame->lowerer)};
  VEC_PUSH(packed.children, local_new("l"));
  Exprs operands = exprs_of_locals(attribute->parameters);
  operands.at[index] = expr_local(packed.children.at[0]);
  packed.body = expr_instantiate(unpacker->body, unpacker->parameters, operands);
  Arms arms = {0};
  VEC_PUSH(arms, packed);
  VEC_PUSH(arms, ((Arm){.body = attribute->body}));
  return expr_case(expr_local(attribute->parameters.at[index]), arms);
}

void model_finish(const Frame *frame) {
  Attribute *attribute = frame->function->attribute;
  Exprs parameters = exprs_of_locals(attribute->parameters);
  const Attribute *safe =
      frame->function->replacement ? frame->function->replacement->attribute : NULL;
  if (safe && safe->parameters.count == parameters.count)
    attribute->definition = expr_instantiate(safe->body, safe->parameters, parameters);
  if (frame->is_transient)
    attribute->body = expr_rewrite(attribute->body, as_transient, NULL);
  if (frame->function->packs && parameters.count == 1) {
    attribute->body = expr_cell(data_packed(frame->lowerer), parameters, CELL_TRANSIENT);
    attribute->effects = EFFECT_MAKES;
  }
  if (frame->unpacker)
    attribute->body = with_unpacking(frame);
}
