/* Functions as attributes. Local functions are lifted: their free variables come first among the
 * parameters, and a function value is the constructor of the parameters given so far. */
#include "frontends/ml/lower/shape.h"

enum { LONGEST_LOWERING = 20000 };

/* A function too long to fuse must still be translated. Its budget only stops a match that grows
 * out of proportion to the text. */
static int budget_of(const Lowerer *lowerer, Span text) {
  return LONGEST_LOWERING + (lowerer->for_values ? 2 * (text.end - text.start) : 0);
}

/* The parameters of `fun a -> fun b -> function ...`, taken as one function. */
typedef struct {
  MlParameters parameters;
  MlOffsets offsets; /* Where a failure to match each is reported. */
  const MlExpr *body;
  bool has_types; /* (type a) */
} Head;

static Head head_of(const MlExpr *expr) {
  Head head = {.body = expr};
  if (expr->kind == ML_EXPR_LET_OPERATOR) {
    VEC_PUSH(head.parameters, ((MlParameter){.pattern = expr->let.bindings.at[0]->pattern}));
    VEC_PUSH(head.offsets, expr->outer.start);
    head.body = expr->let.body;
    return head;
  }
  for (; head.body->kind == ML_EXPR_FUN; head.body = head.body->fun.body) {
    VEC_EACH (i, head.body->fun.parameters) {
      const MlParameter *parameter = &head.body->fun.parameters.at[i];
      head.has_types |= !parameter->pattern;
      if (!parameter->pattern)
        continue;
      VEC_PUSH(head.parameters, *parameter);
      VEC_PUSH(head.offsets, i ? parameter->span.start : head.body->outer.start);
    }
    head.has_types |= head.body->fun.result.coercion != NULL;
  }
  return head;
}

static int arity_of_value(Lowerer *lowerer, const MlValue *value);
static int missing_arguments(Lowerer *lowerer, const MlExpr *expr);

static bool is_inert(Lowerer *lowerer, const MlExpr *expr) {
  expr = ml_bare_expr(expr);
  if (expr->kind == ML_EXPR_NAME) {
    const MlValue *value = ml_value_of_expr(lowerer->resolution, expr);
    return value && value->kind != ML_VALUE_INSTANCE;
  }
  if (expr->kind == ML_EXPR_APPLY)
    return missing_arguments(lowerer, expr) > 0;
  if (expr->kind == ML_EXPR_TUPLE) {
    VEC_EACH (i, expr->items)
      if (!is_inert(lowerer, expr->items.at[i]))
        return false;
    return true;
  }
  return ml_is_lambda(expr) || expr->kind == ML_EXPR_CONSTANT ||
         (expr->kind == ML_EXPR_CONSTRUCTOR && !expr->constructor.argument);
}

/* How many arguments an alias or a partial application still takes; 0 for anything else. */
static int missing_arguments(Lowerer *lowerer, const MlExpr *expr) {
  MlCall call = ml_call_of(lowerer, expr);
  const MlValue *callee = ml_value_of_expr(lowerer->resolution, call.head);
  int missing = arity_of_value(lowerer, callee) - call.arguments.count;
  VEC_EACH (i, call.arguments)
    if (call.arguments.at[i].label.kind || !is_inert(lowerer, call.arguments.at[i].value))
      return 0;
  return missing > 0 && function_is_curried(function_of_value(lowerer, callee)) ? missing : 0;
}

static int arity_of_expr(Lowerer *lowerer, const MlExpr *expr) {
  if (!ml_is_lambda(expr))
    return missing_arguments(lowerer, expr);
  Head head = head_of(expr);
  return head.parameters.count + (head.body->kind == ML_EXPR_FUNCTION);
}

bool is_circular_value(Lowerer *lowerer, const MlDefinition *definition) {
  if (!definition->recursive || ml_is_lambda(ml_bare_expr(definition->body)))
    return false;
  MlUses uses = ml_free_names(lowerer->resolution, definition->body).values;
  VEC_EACH (i, uses) {
    const MlDefinition *used = ml_definition_of(lowerer->resolution, uses.at[i]->value);
    if (used && used->group.at == definition->group.at)
      return true;
  }
  return false;
}

static int arity_of_value(Lowerer *lowerer, const MlValue *value) {
  if (!value)
    return 0;
  if (!map_has(&lowerer->arities, value)) {
    map_put_int(&lowerer->arities, value, 0);
    const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
    int arity = !definition ? primitive_arity(lowerer, value)
                : is_circular_value(lowerer, definition)
                    ? 0
                    : arity_of_expr(lowerer, ml_bare_expr(definition->body));
    map_put_int(&lowerer->arities, value, arity > 0 ? arity : 0);
  }
  return map_get_int(&lowerer->arities, value);
}

bool ml_is_defined_function(Lowerer *lowerer, const MlValue *value) {
  return ml_definition_of(lowerer->resolution, value) && arity_of_value(lowerer, value);
}

bool ml_is_overapplied(Lowerer *lowerer, MlCall call) {
  return call.arguments.count >
         arity_of_value(lowerer, ml_value_of_expr(lowerer->resolution, call.head));
}

bool is_captured(Lowerer *lowerer, const MlValue *value) {
  bool is_variable = value->kind == ML_VALUE_LET || value->kind == ML_VALUE_LET_REC ||
                     value->kind == ML_VALUE_PATTERN;
  return is_variable && !value->is_static && !arity_of_value(lowerer, value) &&
         !typing_is_delicate(lowerer, value);
}

bool ml_is_named_variable(Lowerer *lowerer, const MlValue *value) {
  return !value->is_static && !value->path && !arity_of_value(lowerer, value) &&
         typing_is_delicate(lowerer, value);
}

/* The variables that `expr` uses, itself or through the local functions that it uses. */
static void find_captured(Lowerer *lowerer, const MlExpr *expr, Map *seen, MlValues *found) {
  MlUses uses = ml_free_names(lowerer->resolution, expr).values;
  VEC_EACH (i, uses) {
    const MlValue *value = uses.at[i]->value;
    if (value->is_static || value->path || !map_add(seen, value))
      continue;
    if (is_captured(lowerer, value))
      VEC_PUSH(*found, value);
    else if (ml_is_defined_function(lowerer, value))
      find_captured(lowerer, ml_definition_of(lowerer->resolution, value)->body, seen, found);
  }
}

MlFunction *function_new(const MlValue *value, Locals parameters) {
  MlFunction *function = NEW(MlFunction);
  function->value = value;
  function->attribute = attribute_new(value ? value->name : NULL, parameters);
  function->attribute->origin = function;
  function->attribute->anonymous = !value;
  return function;
}

/* Whether matching the pattern may fail, read a mutable field or force a lazy value. */
static bool is_active(Lowerer *lowerer, const MlPattern *pattern) {
  const Shape *shape = shape_of(lowerer, pattern);
  return shape->is_unknown || shape->is_mutable ||
         !pattern_is_irrefutable(lowerer, ml_bare_pattern(pattern));
}

bool function_is_curried(const MlFunction *function) {
  return !ml_has_labels(function->labels) && !function->matches_early;
}

/* Gives the function its parameters now, and leaves a frame for its body. */
static MlFunction *declare(Lowerer *lowerer, const MlValue *value, const MlExpr *expr,
                           const Source *source, bool assumed_pure) {
  Frame *frame = NEW(Frame);
  MlValues captured = {0};
  if (!value || !value->is_static)
    find_captured(lowerer, expr, &(Map){0}, &captured);
  Locals parameters = {0};
  VEC_EACH (i, captured) {
    VEC_PUSH(parameters, local_new(captured.at[i]->name));
    VEC_LAST(parameters)->sort = expr_sort(opaque_constant(lowerer, captured.at[i]));
    map_put(&frame->atoms, captured.at[i], expr_local(VEC_LAST(parameters)));
  }
  Head head = head_of(expr);
  int arity = expr->kind == ML_EXPR_LET_OPERATOR ? 1 : arity_of_expr(lowerer, expr);
  MlLabels labels = {0};
  for (int i = 0; i < arity; i++) {
    VEC_PUSH(parameters, local_new(NULL));
    VEC_PUSH(labels, i < head.parameters.count ? head.parameters.at[i].label : (MlLabel){0});
  }
  MlFunction *function = function_new(value, parameters);
  function->captured = captured;
  function->labels = labels;
  function->source = source;
  function->span = expr->span;
  function->attribute->captured = captured.count;
  function->attribute->deeper = source != lowerer->input->file->source;
  function->attribute->body = expr_undefined();
  for (int i = 0; !lowerer->for_values && i < arity - 1 && i < head.parameters.count; i++)
    function->matches_early |= is_active(lowerer, head.parameters.at[i].pattern);
  if (arity == 1 && ml_is_lambda(expr) && !labels.at[0].kind)
    function->takes_tuple =
        (head.parameters.count ? head.parameters.at[0].pattern : head.body->cases.at[0].pattern)
            ->kind == ML_PATTERN_TUPLE;
  frame->lowerer = lowerer;
  frame->function = function;
  frame->code = expr;
  frame->source = source;
  frame->assumed_pure = assumed_pure || lowerer->input->options->assume_pure;
  frame->steps = budget_of(lowerer, expr->span);
  VEC_PUSH(lowerer->pending, frame);
  return function;
}

static MlFunction *declare_defined(Lowerer *lowerer, const MlValue *value,
                                   const MlDefinition *definition) {
  const MlBinding *binding = definition->binding;
  bool pure = ml_find_attribute(binding->attributes, "eqs.pure");
  MlFunction *function =
      declare(lowerer, value, ml_bare_expr(definition->body), definition->source, pure);
  map_put(&lowerer->functions, value, function);
  function->attribute->assumed_pure = pure;
  Frame *frame = VEC_LAST(lowerer->pending);
  const MlType *type = binding->annotation.type;
  if (ml_find_attribute(binding->attributes, "eqs.skip"))
    lower_flaw(frame, "skipped", "it is marked [@@eqs.skip]");
  else if (definition->source == lowerer->input->file->source &&
           census_is_quiet(lowerer, binding->span))
    lower_flaw(frame, "attribute", "warnings are off where it is defined");
  else if (binding->abstract_types.count ||
           (definition->recursive && type && type->kind == ML_TYPE_POLY))
    lower_flaw(frame, "needs types", "its recursion may be polymorphic");
  if (definition->source != lowerer->input->file->source)
    model_declare(frame, value, binding);
  return function;
}

MlFunction *function_of_value(Lowerer *lowerer, const MlValue *value) {
  if (!arity_of_value(lowerer, value))
    return NULL;
  MlFunction *function = map_get(&lowerer->functions, value);
  if (function)
    return function;
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  if (definition)
    return declare_defined(lowerer, value, definition);
  function = primitive_function(lowerer, value);
  map_put(&lowerer->functions, value, function);
  return function;
}

MlFunction *function_of_constant(Lowerer *lowerer, const MlValue *value) {
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  if (!definition || map_has(&lowerer->functions, value))
    return map_get(&lowerer->functions, value);
  MlFunction *function = function_new(value, (Locals){0});
  function->source = definition->source;
  function->span = definition->body->span;
  map_put(&lowerer->functions, value, function);
  Frame frame = {lowerer, function, .source = definition->source,
                 .steps = budget_of(lowerer, function->span)};
  typing_check_annotations(&frame, definition->body, value->type, &function->annotations);
  if (definition->recursive)
    lower_misread(&frame, "not modelled", "it is a recursive value");
  function->attribute->body = lower_whole(&frame, definition->body);
  return function;
}

MlFunction *function_of_lambda(Frame *frame, const MlExpr *lambda) {
  Lowerer *lowerer = frame->lowerer;
  MlFunction *function = map_get(&lowerer->functions, lambda);
  if (!function) {
    if (!arity_of_expr(lowerer, lambda))
      return NULL;
    function = declare(lowerer, NULL, lambda, frame->source, frame->assumed_pure);
    map_put(&lowerer->functions, lambda, function);
  }
  return function;
}

MlFunction *function_of_continuation(Frame *frame, const MlExpr *let) {
  Lowerer *lowerer = frame->lowerer;
  if (!pattern_is_irrefutable(lowerer, let->let.bindings.at[0]->pattern))
    return NULL;
  if (!map_has(&lowerer->functions, let))
    map_put(&lowerer->functions, let,
            declare(lowerer, NULL, let, frame->source, frame->assumed_pure));
  VEC_PUSH(frame->inner, map_get(&lowerer->functions, let));
  return VEC_LAST(frame->inner);
}

Exprs function_captured(Frame *frame, const MlFunction *function) {
  const MlDefinition *definition = ml_definition_of(frame->lowerer->resolution, function->value);
  if (definition && (ml_find_attribute(definition->binding->attributes, "local") ||
                     ml_find_attribute(definition->binding->attributes, "ocaml.local")))
    lower_flaw(frame, "attribute", "`%s` is marked [@local], so its calls cannot move",
               function->value->name);
  Exprs atoms = {0};
  VEC_EACH (i, function->captured)
    VEC_PUSH(atoms, lower_variable(frame, function->captured.at[i]));
  return atoms;
}

/* A named function is built where it is defined, and not where it is used. */
const Expr *function_closure(const MlFunction *function, Exprs operands) {
  bool is_name = function->value && operands.count == function->captured.count;
  return expr_cell(attribute_closure(function->attribute, operands.count), operands,
                   is_name ? CELL_FREE : CELL_ALLOCATED);
}

/* ---- Bodies ---- */

typedef struct {
  const Head *head;
  int index;
} Rest;

static const Expr *lower_parameters(Frame *frame, const Head *head, int index);

static const Expr *lower_rest(Frame *frame, const void *context, int clause) {
  (void)clause;
  const Rest *rest = context;
  return lower_parameters(frame, rest->head, rest->index + 1);
}

static const Expr *with_default(Frame *frame, const Expr *option, const MlExpr *otherwise) {
  Locals children = {0};
  VEC_PUSH(children, local_new(NULL));
  Arms arms = {0};
  VEC_PUSH(arms,
           ((Arm){data_library(frame->lowerer, "Some"), children, expr_local(children.at[0])}));
  VEC_PUSH(arms,
           ((Arm){data_library(frame->lowerer, "None"), .body = lower_whole(frame, otherwise)}));
  return expr_case(option, arms);
}

/* OCaml computes a default only when the innermost of some directly nested functions is called.
 * Whether that one lies beyond the head. */
static bool delays_defaults(const Head *head) {
  const MlExpr *body = head->body;
  if (body->kind == ML_EXPR_FUNCTION) {
    if (body->cases.count > 1)
      return false;
    body = body->cases.at[0].body;
  }
  while (body->kind == ML_EXPR_CONSTRAINT)
    body = body->constraint.value;
  return ml_is_lambda(body);
}

static const Expr *lower_parameters(Frame *frame, const Head *head, int index) {
  const Attribute *attribute = frame->function->attribute;
  int position = attribute->captured + index;
  if (position == attribute->parameters.count)
    return lower_whole(frame, head->body);
  Local *local = attribute->parameters.at[position];
  const Expr *subject = expr_local(local);
  if (index == head->parameters.count) {
    if (cases_are_known(frame->lowerer, head->body->cases))
      return decide_cases(frame, subject, head->body->cases, head->body->outer.start);
    return lower_unknown(frame, "a pattern has no equations");
  }
  const MlParameter *parameter = &head->parameters.at[index];
  const MlPattern *pattern = ml_bare_pattern(parameter->pattern);
  const Shape *shape = shape_of(frame->lowerer, parameter->pattern);
  bool is_last = position + 1 == attribute->parameters.count;
  if (shape->is_unknown || (!is_last && is_active(frame->lowerer, parameter->pattern)))
    return lower_unknown(frame, "a parameter's pattern has no equations");
  if (pattern->kind == ML_PATTERN_CONSTRUCTOR && shape->kind == SHAPE_ANY)
    local->is_unit = true;
  Lets lets = {0};
  if (parameter->default_value) {
    const Expr *value = with_default(frame, subject, parameter->default_value);
    const Expr *meanwhile =
        delays_defaults(head) ? opaque_anything() : lower_failure(frame, "Match_failure", 0);
    VEC_PUSH(frame->doubts, EXPRS(value, meanwhile));
    subject = lets_bind(&lets, NULL, value);
  }
  Match match = {.body = lower_rest, .context = &(Rest){head, index}, head->offsets.at[index]};
  VEC_PUSH(match.clauses, ((Clause){shape, NULL}));
  return lets_then(lets, decide(frame, subject, &match));
}

/* `let sum = fold (+) 0` is `let sum l = fold (+) 0 l`. */
static const Expr *lower_expanded(Frame *frame) {
  const Attribute *attribute = frame->function->attribute;
  MlCall call = ml_call_of(frame->lowerer, frame->code);
  const MlFunction *callee =
      function_of_value(frame->lowerer, ml_value_of_expr(frame->lowerer->resolution, call.head));
  Lets lets = {0};
  Exprs operands = function_captured(frame, callee);
  VEC_EACH (i, call.arguments)
    VEC_PUSH(operands, lower_atom(frame, &lets, call.arguments.at[i].value));
  for (int i = attribute->captured; i < attribute->parameters.count; i++)
    VEC_PUSH(operands, expr_local(attribute->parameters.at[i]));
  return lets_then(lets, function_read(callee, operands));
}

const Expr *function_read(const MlFunction *function, Exprs operands) {
  if (!function->operation)
    return expr_read(function->attribute, operands);
  VEC_EACH (i, operands)
    atom_has_sort(operands.at[i], function->attribute->parameters.at[i]->sort);
  return expr_prim(function->operation, operands);
}

void function_lower_body(Frame *frame) {
  Head head = head_of(frame->code);
  if (head.has_types)
    lower_flaw(frame, "needs types", "it names a type or coerces its result");
  const MlValue *value = frame->function->value;
  const MlDefinition *definition = ml_definition_of(frame->lowerer->resolution, value);
  typing_check_annotations(frame, definition ? definition->body : frame->code,
                           value ? value->type : NULL, &frame->function->annotations);
  Attribute *attribute = frame->function->attribute;
  attribute->narrow = frame->function->annotations != ML_TELLS_NOTHING;
  attribute->body = head.parameters.count || ml_is_lambda(frame->code)
                        ? lower_parameters(frame, &head, 0)
                        : lower_expanded(frame);
  attribute->result = expr_sort(attribute->body);
}
