/* ocamlopt boxes a float that is passed to a function, but not one that a local `ref` holds. So a
 * function that only calls itself last, with a float that changes, is written as a `while` loop:
 *
 *   let rec sum acc l =                    let sum acc l =
 *     match l with                           let acc = ref acc in  let l = ref l in
 *     | [] -> acc                            while match !l with
 *     | x :: r -> sum (acc +. x) r                 | [] -> false
 *                                                  | x :: r -> acc := !acc +. x; l := r; true
 *                                            do () done; !acc
 */
#include "frontends/ml/raise/raiser.h"

typedef struct {
  const MlRaising *raising;
  Attribute *attribute;
  Locals cells; /* For each parameter, the reference that holds it, or NULL if it never changes. */
  const Expr *turn, *exit;
  bool failed;
} Loop;

static bool is_again(const Attribute *attribute, const Expr *node) {
  return node->kind == EXPR_READ && node->attribute == attribute;
}

static bool is_float_arithmetic(const Expr *node) {
  return node->kind == EXPR_PRIM && !node->operation->opaque &&
         node->operation->operands == SORT_FLOAT;
}

/* `expr` with `undefined` for each way out of the loop. These must be one and the same expression
 * of the parameters, which is computed after the loop. */
static const Expr *without_exits(void *context, const Expr *expr) {
  Loop *loop = context;
  if (expr_reads(expr, loop->attribute)) {
    if (expr->kind != EXPR_LET)
      return expr->kind == EXPR_CASE ? expr_rewrite_arms(expr, without_exits, loop) : expr;
    loop->failed |= expr_reads(expr->let.value, loop->attribute);
    return expr_let(expr->let.local, expr->let.value, without_exits(loop, expr->let.body));
  }
  if (expr_never_ends(expr))
    return expr;
  Locals free_locals = expr_free_locals(expr);
  VEC_EACH (i, free_locals)
    loop->failed |= VEC_FIND(loop->attribute->parameters, free_locals.at[i]) < 0;
  loop->failed |= loop->exit && !expr_equal(loop->exit, expr);
  loop->exit = expr;
  return expr_undefined();
}

/* Whether a parameter is only ever computed with, so that unboxed it needs no box at all. */
static bool stays_unboxed(const Loop *loop, int index) {
  const Local *parameter = loop->attribute->parameters.at[index];
  Exprs nodes = expr_nodes(loop->turn);
  bool changes = false;
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (is_again(loop->attribute, node)) {
      const Expr *next = node->operands.at[index];
      bool same = expr_is_local(next, parameter);
      if (expr_uses(node, parameter) > same || !(same || is_float_arithmetic(atom_value(next))))
        return false;
      changes |= !same;
      continue;
    }
    bool computes =
        is_float_arithmetic(node) ||
        (node->kind == EXPR_PRIM && node->operation->compares && node->operation->result);
    if (!computes && node->kind != EXPR_CASE && expr_mentions(node, parameter))
      return false;
  }
  return changes;
}

static const Expr *library_call(const Loop *loop, const char *path, Exprs operands) {
  return expr_prim(ml_library_operation(loop->raising->lowerer, path), operands);
}

/* Each result says whether to go round again. */
static const Expr *as_turn(void *context, const Expr *leaf) {
  const Loop *loop = context;
  bool again = is_again(loop->attribute, leaf);
  if (expr_never_ends(leaf))
    return leaf;
  Lets lets = {0};
  for (int i = 0; again && i < leaf->operands.count; i++)
    if (!expr_is_local(leaf->operands.at[i], loop->attribute->parameters.at[i]))
      lets_bind(
          &lets, ML_UNIT_NAME,
          library_call(loop, ":=", EXPRS(expr_local(loop->cells.at[i]), leaf->operands.at[i])));
  return lets_then(lets, expr_build(loop->raising->program->truth[again], (Exprs){0}));
}

static bool ever_changes(const Attribute *attribute, int index) {
  Exprs leaves = expr_leaves(attribute->body);
  VEC_EACH (i, leaves)
    if (is_again(attribute, leaves.at[i]) &&
        !expr_is_local(leaves.at[i]->operands.at[index], attribute->parameters.at[index]))
      return true;
  return false;
}

static const Expr *as_loop(Loop *loop) {
  static const MlOpaque WHILE = {.kind = ML_OPAQUE_LOOP};
  static const Operation REPEAT = {"while", .opaque = true, .effects = EFFECTS_ANY,
                                   .origin = &WHILE};
  Locals parameters = loop->attribute->parameters;
  Lets outer = {0};
  Lets turn = {0};
  Exprs current = {0};
  Locals captured = {0};
  VEC_EACH (i, parameters) {
    Local *parameter = parameters.at[i];
    const Expr *atom = expr_local(parameter);
    Local *cell = NULL;
    if (ever_changes(loop->attribute, i)) {
      cell = lets_bind(&outer, parameter->name ? parameter->name : "state",
                       library_call(loop, "ref", EXPRS(atom)))
                 ->local;
      atom = lets_bind(&turn, parameter->name, library_call(loop, "!", EXPRS(expr_local(cell))));
      atom_has_sort(atom, parameter->sort);
    }
    VEC_PUSH(loop->cells, cell);
    VEC_PUSH(captured, cell ? cell : parameter);
    VEC_PUSH(current, atom);
  }
  Attribute *code = attribute_new(NULL, captured);
  code->anonymous = true;
  code->body = lets_then(
      turn, expr_instantiate(expr_rewrite_leaves(loop->turn, as_turn, loop), parameters, current));
  const Expr *closure =
      expr_build(attribute_closure(code, captured.count), exprs_of_locals(captured));
  lets_bind(&outer, ML_UNIT_NAME, expr_prim(&REPEAT, EXPRS(lets_bind(&outer, NULL, closure))));
  Exprs last = exprs_of_locals(parameters);
  VEC_EACH (i, parameters)
    if (loop->cells.at[i] && expr_mentions(loop->exit, parameters.at[i]))
      last.at[i] = lets_bind(&outer, parameters.at[i]->name,
                             library_call(loop, "!", EXPRS(expr_local(loop->cells.at[i]))));
  return lets_then(outer, expr_instantiate(loop->exit, parameters, last));
}

void raise_unbox(const MlRaising *raising, Attribute *attribute) {
  Loop loop = {.raising = raising, .attribute = attribute};
  loop.turn = without_exits(&loop, attribute->body);
  bool gains = false;
  for (int i = 0; loop.exit && !loop.failed && i < attribute->parameters.count; i++)
    gains |= stays_unboxed(&loop, i);
  static const char *const NEEDED[] = {"ref", "!", ":="};
  MlResolution *resolution = raising->input->resolution;
  for (size_t i = 0; gains && i < COUNT_OF(NEEDED); i++)
    gains = ml_spell_value(ml_library_value(resolution, NEEDED[i]),
                           ml_scope_at(resolution, raising->place));
  if (gains)
    attribute->body = as_loop(&loop);
}
