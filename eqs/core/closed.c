#include "eqs/core/closed.h"

static const Constructor *new_constant(const char *name, int siblings) {
  Constructor *constructor = NEW(Constructor);
  *constructor = (Constructor){.name = name, .siblings = siblings, .exact_copy = true};
  return constructor;
}

static Operation describe(Prim prim) {
  bool compares = prim_orders(prim) || prim == PRIM_EQUAL || prim == PRIM_NOT_EQUAL;
  bool divides = prim == PRIM_DIVIDE || prim == PRIM_MODULO;
  return (Operation){.operands = prim_operands(prim),
                     .result = prim_result(prim),
                     .compares = compares,
                     .effects = compares  ? EFFECT_COMPARES | EFFECT_READS
                                : divides ? EFFECT_DIVIDES
                                          : 0,
                     .associative = prim == PRIM_ADD || prim == PRIM_MULTIPLY,
                     .neutral = prim == PRIM_MULTIPLY};
}

ClosedProgram *closed_new(bool strict) {
  ClosedProgram *program = NEW(ClosedProgram);
  program->strict = strict;
  program->unknown_call = strict ? EFFECTS_ANY : 0;
  program->truth[false] = new_constant("false", 2);
  program->truth[true] = new_constant("true", 2);
  program->unit = new_constant("unit", 1);
  for (size_t prim = 0; prim < COUNT_OF(program->operations); prim++) {
    Operation *operation = NEW(Operation);
    *operation = describe((Prim)prim);
    operation->prim = (Prim)prim;
    operation->name = prim_spelling((Prim)prim);
    if (!strict) /* A term that fails has no value to keep, so failing is no effect. */
      operation->effects = 0;
    program->operations[prim] = operation;
  }
  return program;
}

Attribute *closed_call(ClosedProgram *program, int count) {
  while (program->calls.count <= count) {
    Locals parameters = {0};
    for (int i = 0; i <= program->calls.count; i++)
      VEC_PUSH(parameters, local_new(i ? "arg" : "f"));
    VEC_PUSH(program->calls, attribute_new("call", parameters));
  }
  return program->calls.at[count];
}

Local *local_new(const char *name) {
  Local *local = NEW(Local);
  local->name = name;
  return local;
}

Local *local_like(const Local *model) {
  Local *local = local_new(model->name);
  local->sort = model->sort;
  local->is_unit = model->is_unit;
  return local;
}

Attribute *attribute_new(const char *name, Locals parameters) {
  Attribute *attribute = NEW(Attribute);
  attribute->name = name;
  attribute->parameters = parameters;
  return attribute;
}

const Constructor *attribute_closure(Attribute *attribute, int count) {
  VEC_EACH (i, attribute->closures)
    if (attribute->closures.at[i]->arity == count)
      return attribute->closures.at[i];
  Constructor *closure = NEW(Constructor);
  *closure = (Constructor){.name = attribute->name, .arity = count, .calls = attribute};
  VEC_PUSH(attribute->closures, closure);
  return closure;
}

static const Expr *make(Expr expr) {
  Expr *made = NEW(Expr);
  *made = expr;
  return made;
}

const Expr *expr_local(Local *local) {
  if (!local->atom || local->atom->local != local)
    local->atom = make((Expr){EXPR_LOCAL, .local = local});
  return local->atom;
}

const Expr *expr_literal(Literal literal) {
  return make((Expr){EXPR_LITERAL, .literal = literal});
}

const Expr *expr_int(int64_t value, const char *spelling) {
  return make((Expr){EXPR_LITERAL, .literal = literal_int((uint64_t)value), .spelling = spelling});
}

const Expr *expr_undefined(void) {
  static const Expr undefined = {.kind = EXPR_UNDEFINED};
  return &undefined;
}

const Expr *expr_cell(const Constructor *constructor, Exprs children, CellKind cell) {
  return make((Expr){EXPR_BUILD, children.count > 0, children, .build = {constructor, cell}});
}

const Expr *expr_build(const Constructor *constructor, Exprs children) {
  return expr_cell(constructor, children, CELL_ALLOCATED);
}

const Expr *expr_child(const Constructor *constructor, int index, const Expr *tree) {
  return make((Expr){EXPR_CHILD, 1, EXPRS(tree), .child = {constructor, index}});
}

static Sort operand_sort(const Operation *operation, Exprs operands) {
  Sort sort = operation->operands;
  for (int i = 0; operation->compares && !sort && i < operands.count; i++)
    sort = expr_sort(operands.at[i]);
  return sort;
}

const Expr *expr_prim(const Operation *operation, Exprs operands) {
  Sort sort = operand_sort(operation, operands);
  VEC_EACH (i, operands)
    atom_has_sort(operands.at[i], sort);
  return make((Expr){EXPR_PRIM, !operation->constant, operands, .operation = operation});
}

const Expr *expr_read(Attribute *attribute, Exprs operands) {
  for (int i = 0; attribute->body && i < operands.count; i++)
    atom_has_sort(operands.at[i], attribute->parameters.at[i]->sort);
  return make((Expr){EXPR_READ, 1, operands, .attribute = attribute});
}

const Expr *expr_let(Local *local, const Expr *value, const Expr *body) {
  if (!local->value)
    local->value = value;
  if (!local->sort)
    local->sort = expr_sort(value);
  return make((Expr){EXPR_LET, value->size + body->size, .let = {local, value, body}});
}

const Expr *expr_case(const Expr *tree, Arms arms) {
  int size = 1;
  VEC_EACH (i, arms)
    size += arms.at[i].body->size;
  return make((Expr){EXPR_CASE, size, EXPRS(tree), .arms = arms});
}

const Expr *expr_if(const ClosedProgram *program, const Expr *test, const Expr *yes,
                    const Expr *no) {
  Arms arms = {0};
  VEC_PUSH(arms, ((Arm){program->truth[true], .body = yes}));
  VEC_PUSH(arms, ((Arm){program->truth[false], .body = no}));
  return expr_case(test, arms);
}

const Expr *expr_with_operands(const Expr *expr, Exprs operands) {
  if (expr->kind == EXPR_PRIM)
    return expr_prim(expr->operation, operands);
  if (expr->kind == EXPR_READ)
    return expr_read(expr->attribute, operands);
  Expr copy = *expr;
  copy.operands = operands;
  return make(copy);
}

Exprs exprs_of_locals(Locals locals) {
  Exprs exprs = {0};
  VEC_EACH (i, locals)
    VEC_PUSH(exprs, expr_local(locals.at[i]));
  return exprs;
}

Exprs exprs_of(const Expr *const *items, size_t count) {
  size_t size = count * sizeof(const Expr *);
  return (Exprs){count ? mem_grow(items, size, size) : NULL, (int)count, (int)count};
}

Exprs exprs_copy(Exprs exprs) {
  return exprs_of(exprs.at, (size_t)exprs.count);
}

bool expr_is_atom(const Expr *expr) {
  return expr->size == 0 && expr->kind != EXPR_LET;
}

bool atom_equal(const Expr *a, const Expr *b) {
  if (a->kind != b->kind || !expr_is_atom(a) || !expr_is_atom(b))
    return false;
  switch (a->kind) {
  case EXPR_LOCAL: return a->local == b->local;
  case EXPR_LITERAL: return literal_same(a->literal, b->literal);
  case EXPR_BUILD: return a->build.constructor == b->build.constructor;
  case EXPR_PRIM: return a->operation == b->operation;
  case EXPR_UNDEFINED: return true;
  case EXPR_CHILD:
  case EXPR_READ:
  case EXPR_LET:
  case EXPR_CASE: break;
  }
  return false;
}

const Expr *atom_value(const Expr *atom) {
  while (atom->kind == EXPR_LOCAL && atom->local->value)
    atom = atom->local->value;
  return atom;
}

bool arm_matches(const Arm *arm, const Expr *term) {
  const Constructor *constructor = arm->constructor;
  if (!constructor)
    return true;
  /* A signature gives a second declaration to one constructor, under the same interned name. */
  if (term->kind == EXPR_BUILD)
    return constructor == term->build.constructor ||
           (constructor->origin && constructor->name == term->build.constructor->name &&
            constructor->arity == term->operands.count && !term->build.constructor->calls);
  return constructor->literal && literal_same(*constructor->literal, term->literal);
}

Sort expr_sort(const Expr *expr) {
  static const Sort OF_LITERAL[] = {[LITERAL_INT] = SORT_INT,
                                    [LITERAL_FLOAT] = SORT_FLOAT,
                                    [LITERAL_STRING] = SORT_STRING,
                                    [LITERAL_TRUTH] = SORT_BOOL};
  switch (expr->kind) {
  case EXPR_LOCAL: return expr->local->sort;
  case EXPR_LITERAL: return OF_LITERAL[expr->literal.kind];
  case EXPR_PRIM:
    return expr->operation->compares && !expr->operation->result
               ? operand_sort(expr->operation, expr->operands)
               : expr->operation->result;
  case EXPR_LET: return expr_sort(expr->let.body);
  case EXPR_CASE:
    VEC_EACH (i, expr->arms) {
      Sort sort = expr_sort(expr->arms.at[i].body);
      if (sort)
        return sort;
    }
    break;
  case EXPR_READ: return expr->attribute->result;
  case EXPR_UNDEFINED:
  case EXPR_BUILD:
  case EXPR_CHILD: break;
  }
  return SORT_UNKNOWN;
}

void atom_has_sort(const Expr *atom, Sort sort) {
  if (atom->kind == EXPR_LOCAL && !atom->local->sort)
    atom->local->sort = sort;
}

/* A comparison stops at once on a constructor without children, whatever the other operand. */
static bool compares_with_constant(Exprs operands) {
  VEC_EACH (i, operands)
    if (operands.at[i]->kind == EXPR_BUILD && !operands.at[i]->build.constructor->calls)
      return true;
  return false;
}

bool operation_is_inlined(const Expr *prim) {
  const Operation *operation = prim->operation;
  Sort sort = operand_sort(operation, prim->operands);
  if (operation->compares)
    return !operation->calls && sort != SORT_UNKNOWN && sort != SORT_STRING;
  return operation->opaque ? operation->inlined || operation->constant
                           : operation->prim != PRIM_CONCAT;
}

Effects operation_effects(const Expr *prim) {
  const Operation *operation = prim->operation;
  if (operation->compares &&
      (operand_sort(operation, prim->operands) || compares_with_constant(prim->operands)))
    return 0;
  if (operation->effects == EFFECT_DIVIDES && prim->operands.count == 2) {
    const Expr *divisor = prim->operands.at[1];
    if (divisor->kind == EXPR_LITERAL && divisor->literal.integer != 0)
      return 0;
  }
  return operation->effects;
}
