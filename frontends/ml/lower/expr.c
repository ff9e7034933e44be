/* Expressions as chains of `let`s, in the order in which ocamlopt evaluates them. */
#include "frontends/ml/lower/shape.h"

void lower_flaw(Frame *frame, const char *kind, const char *format, ...) {
  if (frame->flaw.kind)
    return;
  va_list arguments;
  va_start(arguments, format);
  frame->flaw = (MlReason){kind, mem_vformat(format, arguments)};
  va_end(arguments);
}

void lower_misread(Frame *frame, const char *kind, const char *detail) {
  lower_flaw(frame, kind, "%s", detail);
  if (frame->function && !frame->function->misreading)
    frame->function->misreading = detail;
}

const Expr *lower_unknown(Frame *frame, const char *why) {
  lower_misread(frame, frame->steps < 0 ? "too large" : "needs types", why);
  return opaque_anything();
}

Sort lower_sort(const Lowerer *lowerer, const MlType *type) {
  switch (ml_base_type(lowerer->resolution, type)) {
  case ML_BASE_INT: return SORT_INT;
  case ML_BASE_FLOAT: return SORT_FLOAT;
  case ML_BASE_CHAR: return SORT_CHAR;
  case ML_BASE_STRING: return SORT_STRING;
  case ML_BASE_BOOL: return SORT_BOOL;
  case ML_BASE_UNIT:
  case ML_BASE_OTHER: break;
  }
  return SORT_UNKNOWN;
}

const Expr *lower_atom(Frame *frame, Lets *lets, const MlExpr *expr) {
  return lets_bind(lets, NULL, lower(frame, lets, expr));
}

const Expr *lower_whole(Frame *frame, const MlExpr *expr) {
  Lets lets = {0};
  const Expr *result = lower(frame, &lets, expr);
  return lets_then(lets, result);
}

/* ocamlc reads a local `ref` at another time than ocamlopt if another operand assigns it. */
Exprs lower_operands(Frame *frame, Lets *lets, MlExprList exprs, bool ordered) {
  Exprs atoms = {NEW_ARRAY(const Expr *, exprs.count + 1), exprs.count, exprs.count + 1};
  Exprs computations = {0};
  int assignments = frame->assignments;
  for (int i = exprs.count - 1; i >= 0; i--) {
    Lets steps = {0};
    atoms.at[i] = lower_atom(frame, frame->lowerer->for_values ? lets : &steps, exprs.at[i]);
    if (steps.count)
      VEC_PUSH(computations, lets_then(steps, atoms.at[i]));
    VEC_APPEND(*lets, steps);
  }
  if (computations.count > 1 && (!ordered || assignments != frame->assignments))
    VEC_PUSH(frame->doubts, computations);
  return atoms;
}

const Expr *lower_variable(Frame *frame, const MlValue *value) {
  const Expr *atom = map_get(&frame->atoms, value);
  if (atom)
    return atom;
  atom = opaque_constant(frame->lowerer, value);
  if (!is_captured(frame->lowerer, value)) {
    const MlDefinition *definition =
        value->is_static ? NULL : ml_definition_of(frame->lowerer->resolution, value);
    const MlExpr *body = definition ? definition->body : NULL;
    const Expr *empty = body && body->kind == ML_EXPR_CONSTRUCTOR && !body->constructor.argument
                            ? lower_data(frame, &(Lets){0}, body)
                            : NULL;
    return empty ? empty : atom;
  }
  if (!frame->site) {
    lower_flaw(frame, "not in scope", "`%s` belongs to a local module", value->name);
    return atom;
  }
  Local *input = local_new(value->name);
  input->sort = expr_sort(atom);
  VEC_PUSH(frame->site->inputs, input);
  VEC_PUSH(frame->site->input_values, value);
  map_put(&frame->atoms, value, expr_local(input));
  return expr_local(input);
}

void lower_bind(Frame *frame, Lets *lets, const MlValue *value, const Expr *node) {
  const Expr *atom = lets_bind(lets, value->name, node);
  if (atom->kind == EXPR_LOCAL && !atom->local->name)
    atom->local->name = value->name;
  atom_has_sort(atom, lower_sort(frame->lowerer, value->type));
  if (atom->kind == EXPR_LOCAL && census_is_general(frame->lowerer, value))
    map_add(&frame->lowerer->general, atom->local);
  map_put(&frame->atoms, value, atom);
}

static const Expr *lower_name(Frame *frame, Lets *lets, const MlExpr *expr) {
  Lowerer *lowerer = frame->lowerer;
  const MlValue *value = ml_value_of_expr(lowerer->resolution, expr);
  if (primitive_is(lowerer, value, "line") && frame->source == lowerer->input->file->source)
    return expr_int(ml_location(lowerer->input, expr->outer.start).line, NULL);
  if (has_anchor(lowerer, expr))
    return lower_text(frame, lets, expr);
  if (!value || value->kind == ML_VALUE_INSTANCE) {
    bool may_change = value || ml_use_of_expr(lowerer->resolution, expr)->may_be_inherited;
    Operation *name = opaque_new(expr->name->name, (MlOpaque){ML_OPAQUE_NAME, value, .expr = expr},
                                 may_change ? EFFECT_READS : 0);
    name->constant = !may_change;
    return expr_prim(name, (Exprs){0});
  }
  const MlFunction *function = function_of_value(lowerer, value);
  if (function && function_is_curried(function))
    return function_closure(function, function_captured(frame, function));
  if (function && !value->is_static)
    return lower_text(frame, lets, expr);
  if (frame->site && !map_has(&frame->atoms, value) && ml_is_constant_data(lowerer, value)) {
    frame->site->has_constants = true;
    if (frame->request->reads_constants)
      return lower(frame, lets, ml_definition_of(lowerer->resolution, value)->body);
  }
  return lower_variable(frame, value);
}

static const Expr *lower_lambda(Frame *frame, Lets *lets, const MlExpr *expr) {
  if (frame->site) {
    frame->site->has_lambdas = true;
    if (frame->request->keeps_lambdas)
      return lower_text(frame, lets, expr);
  }
  MlFunction *function = function_of_lambda(frame, expr);
  if (!function || !function_is_curried(function))
    return lower_text(frame, lets, expr);
  VEC_PUSH(frame->inner, function);
  return function_closure(function, function_captured(frame, function));
}

/* What is matched. A tuple that is written there is not built, and runs from left to right. */
static const Expr *lower_subject(Frame *frame, Lets *lets, const MlExpr *expr, bool in_match) {
  in_match &= expr->kind == ML_EXPR_TUPLE;
  if (ml_bare_expr(expr)->kind != ML_EXPR_TUPLE)
    return lower_atom(frame, lets, expr);
  expr = ml_bare_expr(expr);
  MlExprList items = {0};
  VEC_EACH (i, expr->items)
    VEC_PUSH(items, expr->items.at[expr->items.count - 1 - i]);
  Exprs reversed = lower_operands(frame, lets, items, in_match);
  Exprs atoms = {0};
  while (reversed.count)
    VEC_PUSH(atoms, VEC_POP(reversed));
  return expr_cell(data_tuple(frame->lowerer, atoms.count), atoms, CELL_FREE);
}

/* ---- let ---- */

typedef struct {
  const MlExpr *let;
  int next;
} Bindings;

static const Expr *lower_bindings(Frame *frame, Lets *lets, const MlExpr *let, int first);

static const Expr *lower_later_bindings(Frame *frame, const void *context, int clause) {
  (void)clause;
  const Bindings *bindings = context;
  Lets lets = {0};
  const Expr *result = lower_bindings(frame, &lets, bindings->let, bindings->next);
  return lets_then(lets, result);
}

static void lower_statement(Frame *frame, Lets *lets, const MlExpr *expr) {
  const Expr *atom = lets_bind(lets, ML_UNIT_NAME, lower(frame, lets, expr));
  if (atom->kind == EXPR_LOCAL && !atom->local->name)
    atom->local->name = ML_UNIT_NAME;
}

/* Where a `let` reports a failure depends on its form, so a pattern that may fail is left as text.
 */
static bool bindings_are_known(Lowerer *lowerer, const MlExpr *let) {
  VEC_EACH (i, let->let.bindings) {
    const MlBinding *binding = let->let.bindings.at[i];
    const MlValue *variable = ml_variable_of(lowerer->input, binding->pattern);
    if (variable && ml_is_defined_function(lowerer, variable))
      continue;
    bool is_literal = binding->value->kind == ML_EXPR_CONSTANT &&
                      binding->value->constant->kind == ML_CONSTANT_STRING;
    if (let->let.recursive || binding->annotation.coercion || binding->abstract_types.count ||
        (is_literal && binding->annotation.type) ||
        shape_of(lowerer, binding->pattern)->is_unknown ||
        !(lowerer->for_values || pattern_is_irrefutable(lowerer, binding->pattern)))
      return false;
  }
  return true;
}

static const Expr *lower_bindings(Frame *frame, Lets *lets, const MlExpr *let, int first) {
  Lowerer *lowerer = frame->lowerer;
  for (int i = first; i < let->let.bindings.count; i++) {
    const MlBinding *binding = let->let.bindings.at[i];
    const MlValue *variable = ml_variable_of(lowerer->input, binding->pattern);
    const Shape *shape = shape_of(lowerer, binding->pattern);
    if (variable && ml_is_defined_function(lowerer, variable)) {
      VEC_PUSH(frame->inner, function_of_value(lowerer, variable));
    } else if (variable) {
      lower_bind(frame, lets, variable, lower(frame, lets, binding->value));
    } else if (shape == shape_any() && binding->pattern->kind == ML_PATTERN_CONSTRUCTOR) {
      lower_statement(frame, lets, binding->value);
    } else {
      Match match = {.body = lower_later_bindings, .context = &(Bindings){let, i + 1}};
      VEC_PUSH(match.clauses, ((Clause){shape, NULL}));
      return decide(frame, lower_subject(frame, lets, binding->value, false), &match);
    }
  }
  return lower(frame, lets, let->let.body);
}

/* ---- The other forms ---- */

static const Expr *lower_if(Frame *frame, Lets *lets, const MlExpr *expr) {
  const ClosedProgram *program = frame->lowerer->program;
  const Expr *test = lower_atom(frame, lets, expr->branch.condition);
  atom_has_sort(test, SORT_BOOL);
  const Expr *yes = lower_whole(frame, expr->branch.then);
  return expr_if(program, test, yes,
                 expr->branch.otherwise ? lower_whole(frame, expr->branch.otherwise)
                                        : expr_build(program->unit, (Exprs){0}));
}

static void check_subject(Frame *frame, const MlExpr *match) {
  const Constructor *first =
      shape_of(frame->lowerer, match->match.cases.at[0].pattern)->constructor;
  const MlTypeInfo *owner = data_owner(first);
  if (owner && typing_contradicts(frame->lowerer, match->match.subject, owner))
    lower_misread(frame, "needs types",
                  mem_format("an annotation chooses the meaning of `%s`", first->name));
}

static const Expr *lower_assert(Frame *frame, Lets *lets, const MlExpr *expr) {
  const ClosedProgram *program = frame->lowerer->program;
  const Expr *test = lower_atom(frame, lets, expr->inner);
  const Expr *failure = lower_failure(frame, "Assert_failure", expr->outer.start);
  if (expr->inner->kind == ML_EXPR_CONSTRUCTOR && test->kind == EXPR_BUILD &&
      test->build.constructor == program->truth[false])
    return failure;
  return expr_if(program, test, expr_build(program->unit, (Exprs){0}), failure);
}

static const Expr *lower_constraint(Frame *frame, Lets *lets, const MlExpr *expr) {
  const MlExpr *value = expr->constraint.value;
  Sort sort = lower_sort(frame->lowerer, expr->constraint.annotation.type);
  if (expr->constraint.annotation.coercion || (value->kind == ML_EXPR_CONSTANT && !sort))
    return NULL;
  const Expr *atom = lower_atom(frame, lets, value);
  atom_has_sort(atom, sort);
  return atom;
}

/* NULL, with nothing added, for a form that has no equations. */
static const Expr *lower_form(Frame *frame, Lets *lets, const MlExpr *expr) {
  switch (expr->kind) {
  case ML_EXPR_NAME: return lower_name(frame, lets, expr);
  case ML_EXPR_CONSTANT: return lower_constant(frame->lowerer, expr->constant);
  case ML_EXPR_LET:
    return bindings_are_known(frame->lowerer, expr) ? lower_bindings(frame, lets, expr, 0) : NULL;
  case ML_EXPR_LET_OPERATOR: return lower_let_operator(frame, lets, expr);
  case ML_EXPR_FUN:
  case ML_EXPR_FUNCTION: return lower_lambda(frame, lets, expr);
  case ML_EXPR_APPLY: return lower_application(frame, lets, expr);
  case ML_EXPR_MATCH:
    if (!cases_are_known(frame->lowerer, expr->match.cases))
      return NULL;
    check_subject(frame, expr);
    return decide_cases(frame, lower_subject(frame, lets, expr->match.subject, true),
                        expr->match.cases, expr->outer.start);
  case ML_EXPR_TUPLE:
  case ML_EXPR_LIST:
  case ML_EXPR_CONSTRUCTOR:
  case ML_EXPR_VARIANT:
  case ML_EXPR_RECORD:
  case ML_EXPR_FIELD:
  case ML_EXPR_SET_FIELD: return lower_data(frame, lets, expr);
  case ML_EXPR_IF: return lower_if(frame, lets, expr);
  case ML_EXPR_SEQUENCE:
    lower_statement(frame, lets, expr->sequence.first);
    return lower(frame, lets, expr->sequence.second);
  case ML_EXPR_CONSTRAINT: return lower_constraint(frame, lets, expr);
  case ML_EXPR_OPEN:
    return expr->open.module->kind == ML_MODULE_NAME ? lower(frame, lets, expr->open.body) : NULL;
  case ML_EXPR_ASSERT: return lower_assert(frame, lets, expr);
  case ML_EXPR_TRY:
  case ML_EXPR_ARRAY:
  case ML_EXPR_WHILE:
  case ML_EXPR_FOR:
  case ML_EXPR_SEND:
  case ML_EXPR_NEW:
  case ML_EXPR_SET_VARIABLE:
  case ML_EXPR_OVERRIDE:
  case ML_EXPR_LET_MODULE:
  case ML_EXPR_LET_EXCEPTION:
  case ML_EXPR_LAZY:
  case ML_EXPR_OBJECT:
  case ML_EXPR_PACK:
  case ML_EXPR_EXTENSION:
  case ML_EXPR_UNREACHABLE: break;
  }
  return NULL;
}

/* An attribute that is not ours may silence a warning, or mean something to a preprocessor. */
static bool must_stay_text(const MlExpr *expr) {
  VEC_EACH (i, expr->attributes) {
    Name name = expr->attributes.at[i]->name.name;
    if (!name_is(name, "eqs.fuse") && !name_is(name, "inlined") && !name_is(name, "tailcall"))
      return true;
  }
  return false;
}

const Expr *lower(Frame *frame, Lets *lets, const MlExpr *expr) {
  if (--frame->steps < 0)
    return lower_unknown(frame, "it has too many parts");
  if (!frame->lowerer->for_values && must_stay_text(expr)) {
    if (!ml_find_attribute(expr->attributes, "eqs.skip"))
      lower_flaw(frame, "attribute", "an expression has an attribute that would be lost");
    return lower_text(frame, lets, expr);
  }
  const Expr *node = lower_form(frame, lets, expr);
  frame->assignments += !node && census_assigns(frame->lowerer, expr);
  return node ? node : lower_text(frame, lets, expr);
}
