/* The body of one routine.
 *
 *   match l with [] -> failwith "empty" | _ :: r -> (match r with [x] -> x | _ -> 0)
 *
 * An arm that raises has no equation; a wildcard stands for each constructor that it covers; a
 * match on literals is a chain of `if`s; and an inner match is an attribute of its own. */
#include "frontends/ml/to_eq/convert.h"

#include "eqs/core/rewrite.h"
#include "eqs/schedule/spelling.h"

typedef struct {
  Converter *converter;
  Routine *routine;
} Scope;

static const Expr *convert(Scope *scope, const Expr *expr);

static const Expr *refuse(Scope *scope, const char *obstacle) {
  if (!scope->routine->obstacle)
    scope->routine->obstacle = obstacle;
  return expr_undefined();
}

/* ---- Constructors ---- */

static const Constructor *new_constructor(Converter *converter, const char *hint, int arity) {
  Constructor *constructor = NEW(Constructor);
  constructor->name = spelling_take(&converter->constructor_names,
                                    spelling_of(hint, SPELLING_CONSTRUCTOR, "operator"));
  constructor->arity = arity;
  return constructor;
}

/* Types keep apart the constructors of one name, so the equations need not. */
static const Constructor *shared_constructor(Converter *converter, const char *name, int arity) {
  const char *key = mem_format("%s/%d", name, arity);
  if (!map_has(&converter->constructors, key))
    map_put(&converter->constructors, key, new_constructor(converter, name, arity));
  return map_get(&converter->constructors, key);
}

static bool is_truth(const Converter *converter, const Constructor *constructor) {
  return constructor == converter->program->truth[false] ||
         constructor == converter->program->truth[true];
}

static bool is_extensible(const Constructor *constructor) {
  const MlData *data = constructor->origin;
  return data && data->variant && data->variant->is_extensible;
}

static const Constructor *data_constructor(Scope *scope, const Constructor *lowered) {
  Converter *converter = scope->converter;
  if (is_truth(converter, lowered))
    return lowered;
  if (lowered->is_view)
    refuse(scope, "it makes an array or a string from its elements");
  if (is_extensible(lowered))
    refuse(scope, mem_format("it uses `%s`, of an extensible type, as a value", lowered->name));
  const char *name = lowered == converter->program->unit ? "unit"
                     : name_is(lowered->name, "::")      ? "cons"
                     : name_is(lowered->name, "[]")      ? "nil"
                                                         : lowered->name;
  return shared_constructor(converter, name + (name[0] == '`'), lowered->arity);
}

/* ---- Routines ---- */

/* A view shows how a value was made, and the values here are all made the plain way. */
static const Expr *without_view(const Expr *expr) {
  while (expr->kind == EXPR_CASE && expr->arms.count == 2 && expr->arms.at[0].constructor &&
         expr->arms.at[0].constructor->is_view)
    expr = expr->arms.at[1].body;
  return expr;
}

static bool is_statement(const Expr *let) {
  return name_is(let->let.local->name, ML_UNIT_NAME);
}

static bool tests_data(const Converter *converter, const Expr *node) {
  const Constructor *first = node->arms.at[0].constructor;
  return first && !first->literal && !is_truth(converter, first);
}

static const Expr *first_match(const Converter *converter, const Attribute *attribute) {
  const Expr *expr = without_view(attribute->body);
  while (expr->kind == EXPR_LET && !is_statement(expr))
    expr = expr->let.body;
  if (expr->kind != EXPR_CASE || expr_never_ends(expr) || !tests_data(converter, expr))
    return NULL;
  const Expr *tree = expr->operands.at[0];
  return tree->kind == EXPR_LOCAL && VEC_FIND(attribute->parameters, tree->local) >= 0 ? expr
                                                                                       : NULL;
}

static const char *routine_name(const MlFunction *function, const Routine *user) {
  const char *name = function->attribute->name;
  if (name || !user)
    return spelling_of(name, SPELLING_CONSTRUCTOR, "operator");
  return user->function->attribute->name ? mem_format("%s_fun", user->name) : user->name;
}

Routine *routine_of(Converter *converter, const MlFunction *function, const Routine *user) {
  Routine *routine = map_get(&converter->routines, function);
  if (routine)
    return routine;
  routine = NEW(Routine);
  routine->function = function;
  routine->name = routine_name(function, user);
  bool is_own = function->source == converter->input->file->source;
  routine->span = is_own || !user ? function->span : user->span;
  routine->match = first_match(converter, function->attribute);
  if (routine->match) {
    routine->attribute = attribute_new(routine->name, function->attribute->parameters);
    map_put(&converter->spans, routine->attribute, &routine->span);
  }
  map_put(&converter->routines, function, routine);
  return routine;
}

const Constructor *routine_call(Converter *converter, Routine *routine) {
  if (!routine->call)
    routine->call =
        new_constructor(converter, routine->name, routine->function->attribute->parameters.count);
  return routine->call;
}

const Constructor *routine_closure(Converter *converter, Routine *routine, int given) {
  const Local *awaited = routine->function->attribute->parameters.at[given];
  if (!map_has(&routine->closures, awaited))
    map_put(&routine->closures, awaited,
            new_constructor(converter, mem_format("%s'%d", routine->name, given), given));
  return map_get(&routine->closures, awaited);
}

static const Expr *read_result(Converter *converter, const Constructor *call, Exprs children) {
  Lets lets = {0};
  const Expr *tree = lets_bind(&lets, NULL, expr_build(call, children));
  return lets_then(lets, expr_read(converter->result, EXPRS(tree)));
}

const Expr *routine_read(Converter *converter, Routine *routine, Exprs arguments) {
  return routine->attribute ? expr_read(routine->attribute, arguments)
                            : read_result(converter, routine_call(converter, routine), arguments);
}

void routine_convert(Converter *converter, Routine *routine) {
  routine->obstacle = routine->function->misreading;
  if (routine->obstacle)
    return;
  routine->body = convert(&(Scope){converter, routine}, routine->function->attribute->body);
  if (routine->attribute)
    routine->attribute->body = routine->body;
}

/* ---- Applications ---- */

static Exprs convert_operands(Scope *scope, Lets *lets, Exprs atoms) {
  Exprs operands = exprs_copy(atoms);
  VEC_EACH (i, operands)
    operands.at[i] = lets_bind(lets, NULL, convert(scope, operands.at[i]));
  return operands;
}

/* A function value takes its arguments one by one: those from `first` on. */
static const Expr *call_value(Scope *scope, Lets *lets, const Expr *function, Exprs arguments,
                              int first) {
  for (int i = first; i < arguments.count; i++)
    function =
        expr_read(scope->converter->call, EXPRS(lets_bind(lets, NULL, function), arguments.at[i]));
  return function;
}

/* A known function, on any number of arguments. */
static const Expr *apply(Scope *scope, Lets *lets, const MlFunction *function, Exprs arguments) {
  Converter *converter = scope->converter;
  Routine *callee = routine_of(converter, function, scope->routine);
  int arity = function->attribute->parameters.count;
  VEC_PUSH(scope->routine->mentions,
           ((Mention){callee, arguments.count < arity ? arguments.count : -1}));
  if (arguments.count < arity)
    return expr_build(routine_closure(converter, callee, arguments.count), arguments);
  const Expr *read = routine_read(converter, callee, exprs_of(arguments.at, (size_t)arity));
  return call_value(scope, lets, read, arguments, arity);
}

static const Expr *refuse_code(Scope *scope, const MlExpr *code) {
  const Source *source = scope->routine->function->source;
  if (source != scope->converter->input->file->source)
    return refuse(scope, mem_format("`%s` has no equations", scope->routine->name));
  Position position = source_position(source, code->span.start);
  return refuse(scope, mem_format("the code at line %d, column %d has no equations", position.line,
                                  position.column + 1));
}

/* A name that lowering did not look into: a constant, or a value that library.c defines. */
static const Expr *convert_name(Scope *scope, Lets *lets, const Expr *node) {
  Converter *converter = scope->converter;
  const MlOpaque *origin = node->operation->origin;
  const MlValue *value = origin->value;
  if (!value)
    return refuse(scope, mem_format("`%s` is not known", ml_path_text(origin->expr->name)));
  const MlValue *stand_in =
      value->path ? map_get(&converter->stand_ins, library_name(value->path)) : NULL;
  const MlFunction *function = ml_lower_value(converter->lowerer, stand_in ? stand_in : value);
  if (!function || function->operation || function->captured.count)
    return refuse(scope, mem_format("`%s` has no equations", ml_value_title(value)));
  if (ml_has_labels(function->labels) || ml_has_labels(origin->labels))
    return refuse(scope, mem_format("the labels of `%s` need types here", ml_value_title(value)));
  return apply(scope, lets, function, convert_operands(scope, lets, node->operands));
}

static const Expr *convert_opaque(Scope *scope, Lets *lets, const Expr *node) {
  const MlOpaque *origin = node->operation->origin;
  switch (origin->kind) {
  case ML_OPAQUE_NAME: return convert_name(scope, lets, node);
  case ML_OPAQUE_TEXT: return refuse_code(scope, origin->expr);
  case ML_OPAQUE_FIELD:
  case ML_OPAQUE_SET_FIELD:
  case ML_OPAQUE_RECORD:
    return refuse(scope, mem_format("the record of `%s` is mutable", origin->field->name));
  case ML_OPAQUE_LITERAL:
  case ML_OPAQUE_LOOP:
  case ML_OPAQUE_FAILURE: break;
  }
  return refuse(scope, mem_format("`%s` has no equations", node->operation->name));
}

static const Expr *convert_node(Scope *scope, Lets *lets, const Expr *node) {
  if (node->kind == EXPR_PRIM && node->operation->opaque)
    return convert_opaque(scope, lets, node);
  Exprs operands = convert_operands(scope, lets, node->operands);
  if (node->kind == EXPR_READ && !node->attribute->body)
    return call_value(scope, lets, operands.at[0], operands, 1);
  if (node->kind == EXPR_READ)
    return apply(scope, lets, node->attribute->origin, operands);
  if (node->kind != EXPR_BUILD)
    return expr_with_operands(node, operands);
  const Constructor *constructor = node->build.constructor;
  return constructor->calls ? apply(scope, lets, constructor->calls->origin, operands)
                            : expr_build(data_constructor(scope, constructor), operands);
}

/* ---- Control ---- */

/* What has no value: `r` of a constructor that has no equations. */
static const Expr *failure(Scope *scope, const char *name) {
  return read_result(scope->converter, shared_constructor(scope->converter, name, 0), (Exprs){0});
}

static const Expr *test_equal(Scope *scope, const Expr *a, const Expr *b, const Expr *yes,
                              const Expr *no) {
  const ClosedProgram *program = scope->converter->program;
  Lets lets = {0};
  const Expr *test =
      lets_bind(&lets, NULL, expr_prim(program->operations[PRIM_EQUAL], EXPRS(a, b)));
  return lets_then(lets, expr_if(program, test, yes, no));
}

static const Expr *convert_truth(Scope *scope, const Expr *test, Arms arms) {
  const ClosedProgram *program = scope->converter->program;
  const Expr *branches[2];
  for (int value = true; value >= false; value--) {
    int i = 0;
    while (i < arms.count && arms.at[i].constructor == program->truth[!value])
      i++;
    branches[value] =
        i < arms.count ? convert(scope, arms.at[i].body) : failure(scope, "Match_failure");
  }
  return expr_if(program, test, branches[true], branches[false]);
}

static const Expr *convert_literals(Scope *scope, const Expr *subject, Arms arms, int first) {
  if (first == arms.count)
    return failure(scope, "Match_failure");
  const Arm *arm = &arms.at[first];
  const Expr *body = convert(scope, arm->body);
  return !arm->constructor ? body
                           : test_equal(scope, subject, expr_literal(*arm->constructor->literal),
                                        body, convert_literals(scope, subject, arms, first + 1));
}

static Arms convert_arms(Scope *scope, Arms lowered) {
  Arms arms = {0};
  Map covered = {0};
  VEC_EACH (i, lowered) {
    Arm arm = lowered.at[i];
    if (arm.constructor) {
      arm.constructor = data_constructor(scope, arm.constructor);
      map_add(&covered, arm.constructor);
    }
    if (expr_never_ends(arm.body))
      continue;
    arm.body = convert(scope, arm.body);
    if (arm.constructor) {
      VEC_PUSH(arms, arm);
      continue;
    }
    Constructors all =
        ml_sibling_constructors(scope->converter->lowerer, lowered.at[0].constructor);
    VEC_EACH (j, all) {
      Arm other = {data_constructor(scope, all.at[j]), .body = arm.body};
      if (map_add(&covered, other.constructor))
        VEC_PUSH(arms, other);
    }
  }
  return arms;
}

static const Expr *convert_case(Scope *scope, Lets *lets, const Expr *node) {
  Converter *converter = scope->converter;
  const Expr *subject = convert_operands(scope, lets, node->operands).at[0];
  if (!tests_data(converter, node))
    return is_truth(converter, node->arms.at[0].constructor)
               ? convert_truth(scope, subject, node->arms)
               : convert_literals(scope, subject, node->arms, 0);
  Arms arms = convert_arms(scope, node->arms);
  if (node == scope->routine->match)
    return expr_case(subject, arms);
  Local *tree = subject->kind == EXPR_LOCAL ? subject->local : local_new(NULL);
  const Expr *body = expr_case(expr_local(tree), arms);
  Attribute *helper =
      attribute_new(mem_format("%s_case", scope->routine->name), expr_free_locals(body));
  helper->body = body;
  map_put(&converter->spans, helper, &scope->routine->span);
  Exprs operands = exprs_of_locals(helper->parameters);
  operands.at[VEC_FIND(helper->parameters, tree)] = subject;
  return expr_read(helper, operands);
}

/* Nothing reads a statement, such as an assertion, so a test has to make it needed. */
static const Expr *convert_let(Scope *scope, const Expr *let) {
  const Expr *value = convert(scope, let->let.value);
  const Expr *rest = let->let.body; /* It is known to end, which takes a walk to find. */
  const Expr *body = rest->kind == EXPR_LET ? convert_let(scope, rest) : convert(scope, rest);
  const Expr *done = expr_local(let->let.local);
  if (is_statement(let))
    body = test_equal(scope, done, done, body, failure(scope, "Failure"));
  return expr_let(let->let.local, value, body);
}

static const Expr *convert(Scope *scope, const Expr *expr) {
  expr = without_view(expr);
  if (expr->kind == EXPR_LOCAL || expr->kind == EXPR_LITERAL || expr->kind == EXPR_UNDEFINED)
    return expr;
  if (expr_never_ends(expr))
    return failure(scope, expr_leaves(expr).at[0]->operation->name);
  if (expr->kind == EXPR_LET)
    return convert_let(scope, expr);
  Lets lets = {0};
  const Expr *result =
      expr->kind == EXPR_CASE ? convert_case(scope, &lets, expr) : convert_node(scope, &lets, expr);
  return lets_then(lets, result);
}
