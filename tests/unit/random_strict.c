#include "tests/unit/random_strict.h"

#include "eqs/base/buf.h"
#include "eqs/core/rewrite.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { RAISING_OPERAND = 3, LARGEST_CONSTANT = 1000 };

void strict_convert(ClosedProgram *program, unsigned seed) {
  static const Prim IMPURE[] = {PRIM_SUBTRACT, PRIM_MULTIPLY, PRIM_MIN, PRIM_MAX, PRIM_ADD};
  static const Effects EFFECTS[] = {0, EFFECT_WRITES, EFFECT_READS, EFFECT_RAISES, EFFECT_WRITES};
  program->strict = true;
  ((Operation *)program->operations[PRIM_DIVIDE])->effects = EFFECT_DIVIDES;
  for (size_t i = 0; i < COUNT_OF(IMPURE); i++, seed /= COUNT_OF(EFFECTS)) {
    Effects effects = EFFECTS[seed % COUNT_OF(EFFECTS)];
    Operation *operation = (Operation *)program->operations[IMPURE[i]];
    if (effects && (IMPURE[i] != PRIM_ADD || seed % 2))
      *operation = (Operation){operation->name, true, IMPURE[i], effects, .calls = true};
  }
}

const Expr *strict_site(const Attribute *attribute, Locals *inputs) {
  *inputs = locals_like(attribute->parameters);
  return expr_instantiate(attribute->body, attribute->parameters, exprs_of_locals(*inputs));
}

static void note_constructors(const Expr *expr, Map *found) {
  Exprs nodes = expr_nodes(expr);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (node->kind == EXPR_BUILD)
      map_put(found, node->build.constructor->name, node->build.constructor);
    VEC_EACH (j, node->operands)
      note_constructors(node->operands.at[j], found);
    for (int j = 0; node->kind == EXPR_CASE && j < node->arms.count; j++)
      map_put(found, node->arms.at[j].constructor->name, node->arms.at[j].constructor);
  }
}

Map strict_constructors(const ClosedProgram *program) {
  Map found = {.keys = &MAP_STRING_KEYS};
  for (int value = false; value <= true; value++)
    map_put(&found, program->truth[value]->name, program->truth[value]);
  VEC_EACH (i, program->roots) {
    Attributes reached = expr_reach(program->roots.at[i]->body, false, NULL);
    VEC_PUSH(reached, program->roots.at[i]);
    VEC_EACH (j, reached)
      note_constructors(reached.at[j]->body, &found);
  }
  if (map_has(&found, "pair")) /* Alone in its type, so a tuple. */
    ((Constructor *)map_get(&found, "pair"))->siblings = 1;
  return found;
}

static const Expr *read_value(Map *constructors, char **text) {
  *text += strspn(*text, " ");
  if (**text != '(')
    return expr_int(strtol(*text, text, 10), NULL);
  size_t length = strcspn(++*text, " )");
  const char *name = mem_string(*text, length);
  Exprs children = {0};
  for (*text += length; **text != ')';)
    VEC_PUSH(children, read_value(constructors, text));
  ++*text;
  if (!map_has(constructors, name)) {
    Constructor *constructor = NEW(Constructor);
    *constructor = (Constructor){.name = name, .arity = children.count};
    map_put(constructors, name, constructor);
  }
  return expr_build(map_get(constructors, name), children);
}

const Expr *strict_value(Map *constructors, const char *text) {
  return read_value(constructors, &(char *){mem_string(text, strlen(text))});
}

typedef struct {
  const ClosedProgram *program;
  int deepest, prints;
  Buf trace;
  StrictRun run;
} Machine;

/* NULL stands for an exception too, but then the run is not stuck. */
static const Expr *get_stuck(Machine *machine) {
  machine->run.stuck = true;
  return NULL;
}

static void write_value(Machine *machine, Buf *out, const Expr *value) {
  if (++machine->run.steps > STRICT_LONGEST_RUN) {
    get_stuck(machine);
  } else if (value->kind == EXPR_LITERAL) {
    buf_format(out, " %" PRId64, (int64_t)literal_hash(value->literal));
  } else {
    buf_format(out, " %s", value->build.constructor->name);
    VEC_EACH (i, value->operands)
      write_value(machine, out, value->operands.at[i]);
  }
}

static const char *text_of(Machine *machine, const Expr *value) {
  Buf text = {0};
  write_value(machine, &text, value);
  return buf_text(&text);
}

static const Expr *truth(const Machine *machine, bool value) {
  return expr_build(machine->program->truth[value], (Exprs){0});
}

static const Expr *first(Exprs values) {
  assert(values.count > 0);
  return values.at[0];
}

static const Expr *run_primitive(Machine *machine, const Operation *operation, Exprs values) {
  assert(values.count > 0);
  const Expr *left = values.at[0];
  const Expr *right = VEC_LAST(values);
  if (operation->prim == PRIM_NOT)
    return truth(machine, left->build.constructor == machine->program->truth[false]);
  if (left->kind == EXPR_BUILD)
    return truth(machine, name_is(text_of(machine, left), text_of(machine, right)));
  bool on_ints = left->literal.kind == LITERAL_INT;
  if (operation->effects == EFFECT_WRITES)
    buf_format(&machine->trace, "print %d:%s\n", machine->prints++, text_of(machine, left));
  if (operation->effects == EFFECT_READS && on_ints)
    left = expr_int(left->literal.integer + machine->prints, NULL);
  if (operation->effects == EFFECT_RAISES && on_ints && left->literal.integer == RAISING_OPERAND) {
    buf_format(&machine->trace, "raise%s", text_of(machine, right));
    return NULL;
  }
  Literal result;
  if (!prim_apply(operation->prim, left->literal, right->literal, &result)) {
    buf_string(&machine->trace, "division by zero");
    return NULL;
  }
  return result.kind == LITERAL_TRUTH ? truth(machine, result.truth) : expr_literal(result);
}

static const Expr *run(Machine *machine, const Expr *expr, Map *values);

static const Expr *run_case(Machine *machine, Arms arms, const Expr *tree, Map *values) {
  VEC_EACH (i, arms) {
    if (!arm_matches(&arms.at[i], tree))
      continue;
    VEC_EACH (j, arms.at[i].children)
      map_put(values, arms.at[i].children.at[j], tree->operands.at[j]);
    return run(machine, arms.at[i].body, values);
  }
  machine->run.lacks_equation = true;
  return get_stuck(machine);
}

/* A compiler builds such a cell once, before the run. */
static bool is_constant(const Expr *atom, int *room) {
  const Expr *value = atom_value(atom);
  for (int i = 0; value->kind == EXPR_BUILD && i < value->operands.count; i++)
    if (--*room < 0 || !is_constant(value->operands.at[i], room))
      return false;
  return value->kind == EXPR_BUILD || value->kind == EXPR_LITERAL;
}

static bool counts_depth(const Expr *prim) {
  const Expr *first = prim->operands.at[0];
  return first->kind == EXPR_LOCAL && name_is(first->local->name, "depth");
}

static const Expr *run_node(Machine *machine, const Expr *node, Exprs operands, Map *values) {
  switch (node->kind) {
  case EXPR_LOCAL:
    return map_has(values, node->local) ? map_get(values, node->local) : get_stuck(machine);
  case EXPR_LITERAL: return node;
  case EXPR_BUILD:
    if (operands.count)
      ++*(is_constant(node, &(int){LARGEST_CONSTANT}) ? &machine->run.constant_cells
                                                      : &machine->run.cells);
    return expr_build(node->build.constructor, operands);
  case EXPR_CHILD: return first(operands)->operands.at[node->child.index];
  case EXPR_PRIM:
    if (counts_depth(node) && node->operation->prim == PRIM_ADD) /* This `+` never prints. */
      return expr_int(first(operands)->literal.integer + 1, NULL);
    if (!counts_depth(node))
      return run_primitive(machine, node->operation, operands);
    machine->run.fallbacks += first(operands)->literal.integer > machine->deepest;
    return truth(machine, first(operands)->literal.integer > machine->deepest);
  case EXPR_READ: {
    Map inner = renaming_of(node->attribute->parameters, operands);
    return run(machine, node->attribute->body, &inner);
  }
  case EXPR_CASE: return run_case(machine, node->arms, first(operands), values);
  case EXPR_UNDEFINED: machine->run.lacks_equation = true; break;
  case EXPR_LET: break;
  }
  return get_stuck(machine);
}

static const Expr *run(Machine *machine, const Expr *expr, Map *values) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    const Expr *value = run(machine, expr->let.value, values);
    if (!value)
      return NULL;
    map_put(values, expr->let.local, value);
  }
  if (expr->size && ++machine->run.steps > STRICT_LONGEST_RUN)
    return get_stuck(machine);
  Exprs operands = {0};
  VEC_EACH (i, expr->operands) {
    VEC_PUSH(operands, run(machine, expr->operands.at[i], values));
    if (!VEC_LAST(operands))
      return NULL;
  }
  return run_node(machine, expr, operands, values);
}

StrictRun strict_run(const ClosedProgram *program, const Expr *expr, Locals inputs, Exprs values,
                     int deepest) {
  Machine machine = {.program = program, .deepest = deepest};
  Map given = renaming_of(inputs, values);
  const Expr *value = run(&machine, expr, &given);
  if (value)
    write_value(&machine, &machine.trace, value);
  machine.run.raised = !value && !machine.run.stuck;
  machine.run.trace = buf_text(&machine.trace);
  return machine.run;
}
