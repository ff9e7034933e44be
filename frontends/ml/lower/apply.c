/* Applications. A known function with all its arguments is a read; with fewer it is a closure; and
 * anything else is a read of `call`, or an opaque operation if it has labels. */
#include "eqs/base/fault.h"
#include "frontends/ml/lower/lowering.h"

static bool is_plain_pair(const MlExpr *expr) {
  MlArguments arguments = expr->apply.arguments;
  return arguments.count == 2 && !arguments.at[0].label.kind && !arguments.at[1].label.kind;
}

static bool has_optional(const MlFunction *function) {
  VEC_EACH (i, function->labels)
    if (function->labels.at[i].kind == ML_LABEL_OPTIONAL)
      return true;
  return false;
}

static bool is_lazy(Lowerer *lowerer, const MlValue *value) {
  return primitive_is(lowerer, value, "and") || primitive_is(lowerer, value, "or");
}

/* `levels` bounds how many nested applications are taken apart. */
static MlCall call_within(Lowerer *lowerer, const MlExpr *expr, int levels) {
  if (expr->kind != ML_EXPR_APPLY)
    return (MlCall){.head = expr};
  const MlExpr *function = expr->apply.function;
  MlArguments arguments = expr->apply.arguments;
  const MlValue *value = ml_value_of_expr(lowerer->resolution, function);
  bool pipes = is_plain_pair(expr) && primitive_is(lowerer, value, "pipe");
  if (pipes || (is_plain_pair(expr) && primitive_is(lowerer, value, "apply"))) {
    function = arguments.at[pipes].value;
    arguments = (MlArguments){&arguments.at[!pipes], 1, 1};
  }
  MlCall call = {.head = function};
  if (function->kind == ML_EXPR_APPLY && levels &&
      !ml_find_attribute(function->attributes, "eqs.skip")) {
    /* `(f a) b` is `f a b` only where `f a` is known to do nothing but wait for `b`. And
     * `(( && ) a) b` always computes `b`. */
    MlCall inner = call_within(lowerer, function, levels - 1);
    const MlFunction *callee =
        function_of_value(lowerer, ml_value_of_expr(lowerer->resolution, inner.head));
    if (callee && inner.arguments.count < callee->labels.count && !has_optional(callee) &&
        !callee->matches_early && !is_lazy(lowerer, callee->value))
      call = (MlCall){inner.head, inner.arguments, .is_nested = true};
  }
  VEC_APPEND(call.arguments, arguments);
  return call;
}

MlCall ml_call_of(Lowerer *lowerer, const MlExpr *expr) {
  enum { MOST_LEVELS = 32 };
  return call_within(lowerer, expr, MOST_LEVELS);
}

static MlExprList values_of(MlArguments arguments) {
  MlExprList exprs = {0};
  VEC_EACH (i, arguments)
    VEC_PUSH(exprs, arguments.at[i].value);
  return exprs;
}

static const Expr *call_value(Frame *frame, const Expr *function, Exprs arguments) {
  Exprs operands = EXPRS(function);
  VEC_APPEND(operands, arguments);
  return expr_read(closed_call(frame->lowerer->program, arguments.count), operands);
}

/* Whether it computes which string literal to give. The callee's type may turn those into formats,
 * but not once a `let` has named the result. */
static bool chooses_literal(const MlExpr *expr, bool chosen) {
  if (expr->kind == ML_EXPR_IF)
    return chooses_literal(expr->branch.then, true) ||
           (expr->branch.otherwise && chooses_literal(expr->branch.otherwise, true));
  if (expr->kind == ML_EXPR_CONSTRUCTOR)
    return expr->constructor.argument && chooses_literal(expr->constructor.argument, false);
  bool chooses = false;
  for (int i = 0; expr->kind == ML_EXPR_TUPLE && i < expr->items.count; i++)
    chooses |= chooses_literal(expr->items.at[i], false);
  if (expr->kind == ML_EXPR_MATCH || expr->kind == ML_EXPR_TRY)
    VEC_EACH (i, expr->match.cases)
      chooses |= chooses_literal(expr->match.cases.at[i].body, true);
  const MlExpr *last = expr->kind == ML_EXPR_LET        ? expr->let.body
                       : expr->kind == ML_EXPR_SEQUENCE ? expr->sequence.second
                       : expr->kind == ML_EXPR_OPEN     ? expr->open.body
                                                        : NULL;
  if (last)
    return chooses_literal(last, chosen);
  return chooses ||
         (chosen && expr->kind == ML_EXPR_CONSTANT && expr->constant->kind == ML_CONSTANT_STRING);
}

/* ---- Known functions ---- */

/* For each parameter, the index of its argument or -1; then the arguments that are left over. */
typedef struct {
  MlOffsets given, extra;
  int missing;
} Pairing;

static bool pair_arguments(const MlFunction *function, MlArguments arguments, Pairing *pairing) {
  bool *taken = NEW_ARRAY(bool, arguments.count + 1);
  int last_positional = -1;
  int first_free = 0;
  VEC_EACH (i, function->labels) {
    while (first_free < arguments.count && taken[first_free])
      first_free++;
    int found = first_free;
    while (found < arguments.count &&
           (taken[found] || arguments.at[found].label.name != function->labels.at[i].name))
      found++;
    taken[found] = true;
    VEC_PUSH(pairing->given, found < arguments.count ? found : -1);
    if (found < arguments.count && !function->labels.at[i].kind)
      last_positional = i;
  }
  VEC_EACH (i, function->labels) {
    MlLabelKind kind = function->labels.at[i].kind;
    if (pairing->given.at[i] >= 0 || (kind == ML_LABEL_OPTIONAL && i < last_positional))
      continue;
    if (kind != ML_LABEL_NONE)
      return false;
    pairing->missing++;
  }
  VEC_EACH (i, arguments)
    if (!taken[i]) {
      if (arguments.at[i].label.kind)
        return false;
      VEC_PUSH(pairing->extra, i);
    }
  return true;
}

/* A partial application that skips parameters is a closure of a function that reorders them. */
static const Expr *close_over(const MlFunction *function, Exprs operands) {
  Exprs given = {0};
  bool is_prefix = true;
  VEC_EACH (i, operands)
    if (operands.at[i]) {
      is_prefix &= given.count == i;
      VEC_PUSH(given, operands.at[i]);
    }
  if (is_prefix)
    return function_closure(function, given);
  Locals inner = locals_like(function->attribute->parameters);
  Locals parameters = {0};
  for (int later = 0; later < 2; later++)
    VEC_EACH (i, operands)
      if ((operands.at[i] == NULL) == later)
        VEC_PUSH(parameters, inner.at[i]);
  MlFunction *reordered = function_new(NULL, parameters);
  reordered->attribute->body = function_read(function, exprs_of_locals(inner));
  return function_closure(reordered, given);
}

static const Expr *as_parameter(Frame *frame, Lets *lets, MlLabel label, const MlArgument *argument,
                                const Expr *atom) {
  if (label.kind != ML_LABEL_OPTIONAL || (argument && argument->label.kind == ML_LABEL_OPTIONAL))
    return atom;
  return lets_bind(lets, NULL,
                   expr_cell(data_library(frame->lowerer, argument ? "Some" : "None"),
                             argument ? EXPRS(atom) : (Exprs){0}, CELL_FREE));
}

/* Whether ocamlopt computes part of the call at a time that the equations do not have. In
 * `( ! ) r x` it reads `r` before it computes `x`. In `f ~optional:e ~last:x`, which skips a
 * parameter, it computes `e` anew at each call of the result. */
static bool has_own_timing(const MlFunction *function, MlArguments arguments,
                           const Pairing *pairing) {
  if (pairing->extra.count)
    return function->operation && function->operation->inlined;
  int count = function->labels.count;
  bool computes = false;
  int i = 0;
  for (; i < count && function->labels.at[i].kind == ML_LABEL_OPTIONAL; i++)
    if (pairing->given.at[i] >= 0) {
      MlExprKind kind = arguments.at[pairing->given.at[i]].value->kind;
      computes |= kind != ML_EXPR_NAME && kind != ML_EXPR_CONSTANT;
    }
  if (!computes || i == count || pairing->given.at[i] >= 0)
    return false;
  while (i < count && pairing->given.at[i] < 0)
    i++;
  return i < count;
}

static const Expr *apply_known(Frame *frame, Lets *lets, const MlFunction *function, MlCall call,
                               const Pairing *pairing) {
  MlArguments arguments = call.arguments;
  INVARIANT(arguments.count > 0 && arguments.at);
  MlExprList exprs = {0};
  VEC_EACH (i, pairing->given)
    if (pairing->given.at[i] >= 0)
      VEC_PUSH(exprs, arguments.at[pairing->given.at[i]].value);
  VEC_EACH (i, pairing->extra)
    VEC_PUSH(exprs, arguments.at[pairing->extra.at[i]].value);
  const Operation *operation = function->operation;
  bool is_own = function->value && !function->value->path;
  bool is_instruction =
      operation && operation->opaque && !operation->calls && !operation->associative;
  bool ordered = !is_instruction && !(operation && operation->opaque && operation->compares) &&
                 !((pairing->missing || call.is_nested) && ml_has_labels(function->labels)) &&
                 !(pairing->extra.count && !is_own);
  INVARIANT(exprs.count > 0 && pairing->given.count == function->labels.count);
  Exprs atoms = lower_operands(frame, lets, exprs, ordered);
  if (function->takes_tuple && exprs.at[0]->kind == ML_EXPR_TUPLE && lets->count &&
      expr_is_local(atoms.at[0], VEC_LAST(*lets).local) &&
      VEC_LAST(*lets).value->kind == EXPR_BUILD) {
    const Expr *tuple = VEC_POP(*lets).value;
    atoms.at[0] =
        lets_bind(lets, NULL, expr_cell(tuple->build.constructor, tuple->operands, CELL_FREE));
  }
  Exprs operands = function_captured(frame, function);
  int next = 0;
  VEC_EACH (i, pairing->given) {
    int given = pairing->given.at[i];
    if (given >= 0 && is_own && chooses_literal(arguments.at[given].value, false))
      VEC_PUSH(frame->strings, function->attribute->parameters.at[operands.count]);
    VEC_PUSH(operands, as_parameter(frame, lets, function->labels.at[i],
                                    given < 0 ? NULL : &arguments.at[given],
                                    given < 0 ? NULL : atoms.at[next++]));
  }
  if (pairing->missing)
    return close_over(function, operands);
  const Expr *result = function_read(function, operands);
  if (operation && operation->opaque && frame->assumed_pure) {
    Operation *assumed = NEW(Operation);
    *assumed = *operation;
    assumed->effects = effects_assumed(true, operation->effects);
    result = expr_prim(assumed, operands);
  }
  if (!pairing->extra.count)
    return result;
  return call_value(frame, lets_bind(lets, NULL, result),
                    exprs_of(atoms.at + next, (size_t)(atoms.count - next)));
}

/* ---- Unknown functions ---- */

static bool is_marked_pure(Lowerer *lowerer, const MlValue *value) {
  const MlDefinition *definition = ml_definition_of(lowerer->resolution, value);
  if (definition)
    return ml_find_attribute(definition->binding->attributes, "eqs.pure");
  return value && value->external && ml_find_attribute(value->external->attributes, "eqs.pure");
}

/* Whether the callee may skip an operand, as `&&` does under any name and in any notation. After an
 * open that cannot be read, any operator may. */
static bool may_be_lazy(const MlExpr *application, Name name, const MlValue *value) {
  static const char *const LAZY[] = {"&&", "&", "||", "or", "%sequand", "%sequor"};
  if ((!value || value->external) && application->apply.form == ML_APPLY_INFIX)
    return true;
  Name meant = value && value->external ? value->external->value.primitives.at[0] : name;
  for (size_t i = 0; i < COUNT_OF(LAZY); i++)
    if (name_is(meant, LAZY[i]))
      return true;
  return false;
}

/* ocamlopt runs a primitive before the arguments that are for its result. */
static bool overapplies_external(const MlValue *value, int arguments) {
  if (!value || !value->external || value->path)
    return false;
  for (const MlType *type = value->external->value.type; type->kind == ML_TYPE_ARROW; arguments--)
    type = type->arrow.result;
  return arguments > 0;
}

static const Expr *apply_unknown(Frame *frame, Lets *lets, const MlExpr *expr, MlCall call) {
  Lowerer *lowerer = frame->lowerer;
  const MlValue *value = ml_value_of_expr(lowerer->resolution, call.head);
  bool is_name = call.head->kind == ML_EXPR_NAME;
  bool is_fixed =
      is_name && (!value || (value->kind != ML_VALUE_INSTANCE && !is_captured(lowerer, value) &&
                             !map_has(&frame->atoms, value) &&
                             (value->is_static || !ml_is_defined_function(lowerer, value))));
  MlOpaque origin = {ML_OPAQUE_NAME, value, .expr = call.head};
  bool labelled = function_of_value(lowerer, value) != NULL;
  INVARIANT(call.arguments.count > 0 && call.arguments.at);
  bool may_take_format = !(value && value->kind == ML_VALUE_PATTERN) &&
                         !primitive_formats(lowerer, value, call.arguments.at[0].value, (Exprs){0});
  VEC_EACH (i, call.arguments) {
    if (may_take_format && chooses_literal(call.arguments.at[i].value, false))
      return lower_text(frame, lets, expr);
    VEC_PUSH(origin.labels, call.arguments.at[i].label);
    labelled |= call.arguments.at[i].label.kind != ML_LABEL_NONE;
  }
  if ((labelled && !is_fixed) || overapplies_external(value, call.arguments.count) ||
      (is_name &&
       (may_be_lazy(expr, call.head->name->name, value) || has_anchor(lowerer, call.head))))
    return lower_text(frame, lets, expr);
  MlExprList exprs = values_of(call.arguments);
  if (!is_fixed) {
    VEC_PUSH(exprs, call.head);
    Exprs atoms = lower_operands(frame, lets, exprs, is_name);
    const Expr *function = VEC_POP(atoms);
    return call_value(frame, function, atoms);
  }
  Effects effects =
      effects_assumed(frame->assumed_pure || is_marked_pure(lowerer, value), EFFECTS_ANY);
  Operation *operation = opaque_new(call.head->name->name, origin, effects);
  operation->calls = true;
  /* A primitive has an order of its own, and a function that we cannot see may be one. */
  bool is_function = (value && !value->path && !value->external && value->source) ||
                     exprs.at[0]->kind == ML_EXPR_CONSTANT;
  Exprs operands = lower_operands(frame, lets, exprs, is_function && !labelled);
  if (primitive_formats(lowerer, value, exprs.at[0], operands))
    operation->effects = 0;
  return expr_prim(operation, operands);
}

const Expr *lower_application(Frame *frame, Lets *lets, const MlExpr *expr) {
  Lowerer *lowerer = frame->lowerer;
  MlCall call = ml_call_of(lowerer, expr);
  const MlValue *value = ml_value_of_expr(lowerer->resolution, call.head);
  bool is_and = primitive_is(lowerer, value, "and");
  if (is_lazy(lowerer, value) && call.arguments.count == 2) {
    const Expr *test = lower_atom(frame, lets, call.arguments.at[0].value);
    const Expr *rest = lower_whole(frame, call.arguments.at[1].value);
    const Expr *known = expr_build(lowerer->program->truth[!is_and], (Exprs){0});
    atom_has_sort(test, SORT_BOOL);
    return expr_if(lowerer->program, test, is_and ? rest : known, is_and ? known : rest);
  }
  frame->assignments +=
      primitive_is(lowerer, value, "assigns") || census_assigns(lowerer, call.head);
  const MlFunction *function = function_of_value(lowerer, value);
  Pairing pairing = {0};
  if (!function || !pair_arguments(function, call.arguments, &pairing) ||
      (pairing.missing && function->matches_early))
    return apply_unknown(frame, lets, expr, call);
  if (!lowerer->for_values && has_own_timing(function, call.arguments, &pairing))
    return lower_text(frame, lets, expr);
  return apply_known(frame, lets, function, call, &pairing);
}

/* `let* p = e in b` is `( let* ) e (fun p -> b)`. */
const Expr *lower_let_operator(Frame *frame, Lets *lets, const MlExpr *expr) {
  Lowerer *lowerer = frame->lowerer;
  const MlBinding *binding = expr->let.bindings.at[0];
  const MlFunction *binder = function_of_value(
      lowerer, ml_find_value(lowerer->resolution, ml_scope_at(lowerer->resolution, expr),
                             binding->let_symbol));
  if (expr->let.bindings.count > 1 || !binder || ml_has_labels(binder->labels) ||
      binder->labels.count != 2)
    return NULL;
  const MlFunction *rest = function_of_continuation(frame, expr);
  if (!rest)
    return NULL;
  Exprs operands = function_captured(frame, binder);
  VEC_PUSH(operands, lower_atom(frame, lets, binding->value));
  VEC_PUSH(operands, lets_bind(lets, NULL, function_closure(rest, function_captured(frame, rest))));
  return function_read(binder, operands);
}
