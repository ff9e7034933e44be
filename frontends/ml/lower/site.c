/* Lowers a site and all the functions that it reaches, and then settles which of them are pinned:
 * that takes their effects, which are known only once they all have equations. */
#include "frontends/ml/lower/lowering.h"
#include "transform/facts.h"

enum { LONGEST_SITE = 5000, LARGEST_CONSTANT = 200 };

Lowerer *ml_lowerer_new(const MlInput *input) {
  Lowerer *lowerer = NEW(Lowerer);
  *lowerer = (Lowerer){input, input->resolution, .program = closed_new(true)};
  if (input->options->assume_pure)
    lowerer->program->unknown_call = EFFECT_MAKES;
  return lowerer;
}

Lowerer *ml_lowerer_for_values(const MlInput *input) {
  Lowerer *lowerer = ml_lowerer_new(input);
  lowerer->for_values = true;
  return lowerer;
}

ClosedProgram *ml_lowerer_program(const Lowerer *lowerer) {
  return lowerer->program;
}

static bool is_constant(const MlExpr *expr, int *room) {
  expr = ml_bare_expr(expr);
  if (--*room < 0)
    return false;
  if (expr->kind == ML_EXPR_CONSTRUCTOR || expr->kind == ML_EXPR_VARIANT) {
    const MlExpr *argument =
        expr->kind == ML_EXPR_VARIANT ? expr->variant.argument : expr->constructor.argument;
    return !argument || is_constant(argument, room);
  }
  if (expr->kind != ML_EXPR_TUPLE && expr->kind != ML_EXPR_LIST)
    return expr->kind == ML_EXPR_CONSTANT;
  VEC_EACH (i, expr->items)
    if (!is_constant(expr->items.at[i], room))
      return false;
  return true;
}

bool ml_is_constant_data(Lowerer *lowerer, const MlValue *value) {
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  return definition && definition->source == lowerer->input->file->source &&
         ml_bare_expr(definition->body)->kind != ML_EXPR_CONSTANT &&
         is_constant(definition->body, &(int){LARGEST_CONSTANT});
}

static bool may_run_in_any_order(Analysis *analysis, Exprs computations) {
  VEC(Effects) seen = {0};
  VEC_EACH (i, computations) {
    Effects effects = effects_of(analysis, computations.at[i]) & ~(Effects)EFFECT_LOOPS;
    for (int j = 0; effects && j < seen.count; j++)
      if (!effects_swap(effects, seen.at[j]) || !effects_swap(seen.at[j], effects))
        return false;
    if (effects)
      VEC_PUSH(seen, effects);
  }
  return true;
}

static void check_doubts(Frame *frame) {
  Analysis analysis = {.program = frame->lowerer->program};
  VEC_EACH (i, frame->doubts)
    if (!frame->flaw.kind && frame->doubts.at[i].count > 1 &&
        !may_run_in_any_order(&analysis, frame->doubts.at[i]))
      lower_flaw(frame, "order unknown",
                 "operands have effects whose order OCaml leaves open; name one with `let`");
  VEC_EACH (i, frame->strings)
    if (frame->strings.at[i]->sort != SORT_STRING)
      lower_flaw(frame, "needs types", "an argument chooses among literals that may be formats");
}

/* Takes over a flaw of a function that the frame defines; true if that is news. */
static bool inherit_flaw(Frame *frame) {
  for (int i = 0; !frame->flaw.kind && i < frame->inner.count; i++)
    if (frame->inner.at[i]->flaw.kind) {
      frame->flaw = frame->inner.at[i]->flaw;
      return true;
    }
  return false;
}

static void finish_functions(Lowerer *lowerer) {
  VEC_EACH (i, lowerer->pending)
    function_lower_body(lowerer->pending.at[i]);
  VEC_EACH (i, lowerer->pending)
    model_finish(lowerer->pending.at[i]);
  VEC_EACH (i, lowerer->pending)
    check_doubts(lowerer->pending.at[i]);
  for (bool changed = true; changed;) {
    changed = false;
    for (int i = lowerer->pending.count - 1; i >= 0; i--) {
      Frame *frame = lowerer->pending.at[i];
      changed |= inherit_flaw(frame) || frame->flaw.kind != frame->function->flaw.kind;
      frame->function->flaw = frame->flaw;
    }
  }
  VEC_EACH (i, lowerer->pending) {
    const Frame *frame = lowerer->pending.at[i];
    Attribute *attribute = frame->function->attribute;
    attribute->pinned = frame->flaw.kind != NULL;
    attribute->facts = NULL;
  }
  lowerer->pending.count = 0;
}

const MlFunction *ml_lower_value(Lowerer *lowerer, const MlValue *value) {
  const MlFunction *function = function_of_value(lowerer, value);
  if (!function && value->is_static)
    function = function_of_constant(lowerer, value);
  finish_functions(lowerer);
  return function;
}

/* A partial application to nothing but functions and variables, applied to new parameters too. One
 * that waits for `()` is a lazy structure, and not a pipeline. */
static const Expr *expanded(Lets lets, const Expr *result, Locals *parameters) {
  Attribute *code = result->kind == EXPR_BUILD ? result->build.constructor->calls : NULL;
  VEC_EACH (i, lets)
    if (lets.at[i].value->kind != EXPR_BUILD || !lets.at[i].value->build.constructor->calls)
      return result;
  if (!code || code->anonymous || VEC_LAST(code->parameters)->is_unit)
    return result;
  Exprs operands = exprs_copy(result->operands);
  while (operands.count < code->parameters.count) {
    VEC_PUSH(*parameters, local_like(code->parameters.at[operands.count]));
    VEC_PUSH(operands, expr_local(VEC_LAST(*parameters)));
  }
  return expr_read(code, operands);
}

MlLoweredSite ml_lower_site(Lowerer *lowerer, const MlSiteRequest *request) {
  MlLoweredSite site = {.span = request->expr->span};
  Frame frame = {lowerer,
                 .site = &site,
                 .request = request,
                 .source = lowerer->input->file->source,
                 .assumed_pure = lowerer->input->options->assume_pure,
                 .steps = LONGEST_SITE};
  Lets lets = {0};
  VEC_EACH (i, request->absorbed) {
    const MlBinding *binding = request->absorbed.at[i]->let.bindings.at[0];
    typing_check_annotations(&frame, binding->value, binding->annotation.type, &site.annotations);
    VEC_PUSH(site.absorbed, lower_whole(&frame, binding->value));
    lower_bind(&frame, &lets, ml_variable_of(lowerer->input, binding->pattern),
               VEC_LAST(site.absorbed));
  }
  typing_check_annotations(&frame, request->expr, NULL, &site.annotations);
  const Expr *result = lower(&frame, &lets, request->expr);
  if (request->needs_tupling) {
    const Expr *atom = map_get(
        &frame.atoms, ml_variable_of(lowerer->input, request->expr->let.bindings.at[0]->pattern));
    site.shared = atom && atom->kind == EXPR_LOCAL ? atom->local : NULL;
  }
  finish_functions(lowerer);
  site.body =
      lets_then(lets, request->may_expand ? expanded(lets, result, &site.parameters) : result);
  find_sorts(lowerer, &site);
  check_doubts(&frame);
  inherit_flaw(&frame);
  site.flaw = frame.flaw;
  return site;
}
