/* The parameters of derived attributes: one that always equals another, or a constant, gives way to
 * it, and one that nothing uses goes.
 *
 *   top  ->  @.1.a = @.2   @.1.b = @.2                    top  ->  @.1.a = @.2
 *   cons ->  @.r = (* @.a @.b) ...                        cons ->  @.r = (* @.a @.a) ...
 *
 * Every equality is assumed at first, and dropped when some read contradicts it. */
#include "transform/optimizer.h"

static bool has_one_type(const Map *general, const Expr *atom) {
  if (atom->kind != EXPR_LOCAL)
    return expr_sort(atom) == SORT_INT;
  return atom->local->sort || !(atom->local->is_general || map_has(general, atom->local));
}

/* Adds the locals that `expr` binds and that may be polymorphic: all but the parts of a value that
 * has one type. */
static void find_general(const Expr *expr, Map *general) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    const Expr *value = expr->let.value;
    find_general(value, general);
    if (value->kind != EXPR_CHILD || !has_one_type(general, value->operands.at[0]))
      map_add(general, expr->let.local);
  }
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++) {
    const Arm *arm = &expr->arms.at[i];
    for (int j = 0; j < arm->children.count && !has_one_type(general, expr->operands.at[0]); j++)
      map_add(general, arm->children.at[j]);
    find_general(arm->body, general);
  }
}

/* Whether two operands have one value and one type, under the assumptions. Two uses of a constant
 * or of a polymorphic local may differ in type. */
static bool same_value(const Map *equal, const Map *general, const Expr *a, const Expr *b) {
  a = atom_rename(equal, a);
  b = atom_rename(equal, b);
  if (atom_equal(a, b))
    return has_one_type(general, a);
  a = atom_value(a);
  b = atom_value(b);
  if (a->kind != EXPR_PRIM || a->operation->operands != SORT_INT || a->operation->effects ||
      !expr_same_head(a, b))
    return false;
  VEC_EACH (i, a->operands)
    if (!atom_equal(atom_rename(equal, a->operands.at[i]), atom_rename(equal, b->operands.at[i])))
      return false;
  return true;
}

/* Splits the classes of the parameters by what one read passes; true if any changed. */
static bool refine(Map *equal, const Map *general, const Expr *read) {
  Locals parameters = read->attribute->parameters;
  Exprs before = atoms_rename(equal, exprs_of_locals(parameters));
  Exprs after = {0};
  VEC_EACH (i, parameters) {
    int first = 0;
    while (first < i &&
           !(atom_equal(before.at[first], before.at[i]) &&
             same_value(equal, general, read->operands.at[first], read->operands.at[i])))
      first++;
    VEC_PUSH(after, expr_local(parameters.at[first]));
  }
  bool changed = false;
  VEC_EACH (i, after) {
    changed |= !atom_equal(before.at[i], after.at[i]);
    map_put(equal, parameters.at[i], after.at[i]);
  }
  return changed;
}

static Exprs derived_reads(Attributes all) {
  Exprs reads = {0};
  VEC_EACH (i, all) {
    Exprs nodes = expr_nodes(all.at[i]->body);
    VEC_EACH (j, nodes)
      if (nodes.at[j]->kind == EXPR_READ && nodes.at[j]->attribute->derived)
        VEC_PUSH(reads, nodes.at[j]);
  }
  return reads;
}

/* The one constant that every read passes for a parameter, if not the parameter itself; or NULL. */
static const Expr *only_constant(Exprs reads, const Attribute *attribute, int index) {
  const Expr *constant = NULL;
  VEC_EACH (i, reads) {
    if (reads.at[i]->attribute != attribute)
      continue;
    const Expr *operand = reads.at[i]->operands.at[index];
    if (expr_is_local(operand, attribute->parameters.at[index]))
      continue;
    bool is_plain = operand->kind == EXPR_LITERAL ||
                    (operand->kind == EXPR_BUILD && !operand->build.constructor->calls);
    if (!is_plain || (constant && !atom_equal(constant, operand)))
      return NULL;
    constant = operand;
  }
  return constant;
}

/* A parameter has the sort of what every read passes for it. */
static void pass_sorts(Exprs reads) {
  Map sorts = {0};
  VEC_EACH (i, reads)
    VEC_EACH (j, reads.at[i]->operands) {
      Local *parameter = reads.at[i]->attribute->parameters.at[j];
      const Expr *operand = reads.at[i]->operands.at[j];
      int sort = (int)expr_sort(operand);
      if (!expr_is_local(operand, parameter))
        map_put_int(&sorts, parameter,
                    !map_has(&sorts, parameter) || map_get_int(&sorts, parameter) == sort
                        ? sort
                        : SORT_UNKNOWN);
    }
  MAP_EACH (entry, sorts)
    atom_has_sort(expr_local((Local *)entry->key), (Sort)map_get_int(&sorts, entry->key));
}

static void merge_parameters(Attributes all) {
  Exprs reads = derived_reads(all);
  pass_sorts(reads);
  Map general = {0};
  VEC_EACH (i, all)
    find_general(all.at[i]->body, &general);
  Map equal = {0};
  VEC_EACH (i, reads) {
    Locals parameters = reads.at[i]->attribute->parameters;
    VEC_EACH (j, parameters)
      map_put(&equal, parameters.at[j], expr_local(parameters.at[0]));
  }
  for (bool changed = true; changed;) {
    changed = false;
    VEC_EACH (i, reads)
      changed |= refine(&equal, &general, reads.at[i]);
  }
  VEC_EACH (i, all) {
    Attribute *attribute = all.at[i];
    if (!attribute->derived)
      continue;
    Exprs atoms = atoms_rename(&equal, exprs_of_locals(attribute->parameters));
    VEC_EACH (j, atoms) {
      const Expr *constant = only_constant(reads, attribute, j);
      atoms.at[j] = constant ? constant : atoms.at[j];
    }
    attribute->body = expr_instantiate(attribute->body, attribute->parameters, atoms);
  }
}

/* Marks the locals that `expr` uses other than as operands for unused parameters. */
static void mark_used(const Expr *expr, Map *used) {
  Exprs nodes = expr_nodes(expr);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (node->kind == EXPR_LOCAL)
      map_add(used, node->local);
    bool optional = node->kind == EXPR_READ && node->attribute->derived;
    VEC_EACH (j, node->operands)
      if (node->operands.at[j]->kind == EXPR_LOCAL &&
          (!optional || map_has(used, node->attribute->parameters.at[j])))
        map_add(used, node->operands.at[j]->local);
  }
}

static const Expr *drop_operands(void *used, const Expr *node) {
  if (node->kind != EXPR_READ || !node->attribute->derived)
    return node;
  Expr *kept = NEW(Expr);
  *kept = (Expr){EXPR_READ, 1, .attribute = node->attribute};
  VEC_EACH (i, node->operands)
    if (map_has(used, node->attribute->parameters.at[i]))
      VEC_PUSH(kept->operands, node->operands.at[i]);
  return kept;
}

/* Drops the steps that only computed an operand which is gone. */
static const Expr *drop_steps(void *context, const Expr *expr) {
  if (expr->kind != EXPR_LET)
    return expr->kind == EXPR_CASE ? expr_rewrite_arms(expr, drop_steps, context) : expr;
  const Expr *value = drop_steps(context, expr->let.value);
  const Expr *body = drop_steps(context, expr->let.body);
  bool is_idle = value->kind == EXPR_PRIM ? effects_droppable(operation_effects(value))
                                          : value->kind == EXPR_BUILD || value->kind == EXPR_CHILD;
  return is_idle && !expr_mentions(body, expr->let.local) ? body
                                                          : expr_let(expr->let.local, value, body);
}

/* A local remembers its value, which must not be a read with the operands of old. */
static void renew_values(const Expr *expr) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    expr->let.local->value = expr->let.value;
    renew_values(expr->let.value);
  }
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    renew_values(expr->arms.at[i].body);
}

void reduce_parameters(const ClosedProgram *program, Attributes all) {
  if (program->strict)
    merge_parameters(all);
  Map used = {0};
  for (int known = -1; known < used.entries.count;) {
    known = used.entries.count;
    VEC_EACH (i, all)
      mark_used(all.at[i]->body, &used);
  }
  VEC_EACH (i, all) {
    const Expr *body = expr_rewrite(all.at[i]->body, drop_operands, &used);
    all.at[i]->body = program->strict ? drop_steps(NULL, body) : body;
    renew_values(all.at[i]->body);
  }
  VEC_EACH (i, all) {
    if (!all.at[i]->derived)
      continue;
    Locals kept = {0};
    VEC_EACH (j, all.at[i]->parameters)
      if (map_has(&used, all.at[i]->parameters.at[j]))
        VEC_PUSH(kept, all.at[i]->parameters.at[j]);
    all.at[i]->parameters = kept;
    all.at[i]->definition = NULL;
    all.at[i]->facts->final = false;
    all.at[i]->facts->epoch = -1;
  }
}
