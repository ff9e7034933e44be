/* How values flow through attributes: a least fixpoint over each group that reads one another. */
#include "transform/facts.h"

#include "eqs/core/components.h"

Facts *facts_stored(Attribute *attribute) {
  if (!attribute->facts) {
    attribute->facts = NEW(Facts);
    attribute->facts->epoch = -1;
    attribute->facts->parameters = NEW_ARRAY(ParameterFacts, attribute->parameters.count);
    if (attribute_is_call(attribute)) {
      attribute->facts->final = true;
      attribute->facts->parameters[0].inspected = true;
    }
  }
  return attribute->facts;
}

static bool inspects_operand(Analysis *analysis, const Expr *node, int index) {
  if (node->kind != EXPR_READ)
    return node->kind == EXPR_CASE || node->kind == EXPR_CHILD;
  return !node->attribute->pinned &&
         facts_of(analysis, node->attribute)->parameters[index].inspected;
}

bool facts_inspects(Analysis *analysis, const Expr *expr, const Local *local) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    if (facts_inspects(analysis, expr->let.value, local))
      return true;
  for (int i = 0; expr->kind != EXPR_BUILD && expr->kind != EXPR_PRIM && i < expr->operands.count;
       i++)
    if (expr_is_local(expr->operands.at[i], local) && inspects_operand(analysis, expr, i))
      return true;
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    if (facts_inspects(analysis, expr->arms.at[i].body, local))
      return true;
  return false;
}

/* The nodes that the value of `expr` can come from, seen through locals and through attributes
 * that return a parameter. */
static void find_sources(Analysis *analysis, const Expr *expr, Map *seen, Exprs *sources) {
  Exprs leaves = expr_leaves(expr);
  VEC_EACH (i, leaves) {
    const Expr *leaf = leaves.at[i];
    if (leaf->kind == EXPR_LOCAL && leaf->local->value) {
      if (map_add(seen, leaf->local))
        find_sources(analysis, leaf->local->value, seen, sources);
      continue;
    }
    VEC_PUSH(*sources, leaf);
    for (int j = 0; leaf->kind == EXPR_READ && j < leaf->operands.count; j++)
      if (facts_of(analysis, leaf->attribute)->parameters[j].returned)
        find_sources(analysis, leaf->operands.at[j], seen, sources);
  }
}

static Exprs sources_of(Analysis *analysis, const Expr *expr) {
  Exprs sources = {0};
  find_sources(analysis, expr, &(Map){0}, &sources);
  return sources;
}

static bool any_produces(Analysis *analysis, Exprs sources) {
  VEC_EACH (i, sources) {
    const Expr *source = sources.at[i];
    if (source->kind == EXPR_BUILD && (source->operands.count || source->build.constructor->calls))
      return true;
    if (source->kind == EXPR_READ && !source->attribute->pinned &&
        facts_of(analysis, source->attribute)->produces)
      return true;
  }
  return false;
}

bool facts_produces(Analysis *analysis, const Expr *expr) {
  return any_produces(analysis, sources_of(analysis, expr));
}

/* `depth` bounds how many attributes deep we look. */
static bool needs(const Expr *expr, const Local *local, int depth) {
  if (expr->kind == EXPR_LET)
    return needs(expr->let.body, local, depth) ||
           (depth > 0 && needs(expr->let.value, local, depth - 1) &&
            needs(expr->let.body, expr->let.local, depth - 1));
  VEC_EACH (i, expr->operands) {
    if (!expr_is_local(expr->operands.at[i], local))
      continue;
    if (expr->kind != EXPR_READ)
      return true;
    const Attribute *read = expr->attribute;
    if (read->body && depth > 0 && needs(read->body, read->parameters.at[i], depth - 1))
      return true;
  }
  if (expr->kind != EXPR_CASE)
    return expr_is_local(expr, local);
  VEC_EACH (i, expr->arms)
    if (!needs(expr->arms.at[i].body, local, depth))
      return false;
  return true;
}

bool facts_needs(const Expr *expr, const Local *local) {
  enum { DEPTH = 4 };
  return needs(expr, local, DEPTH);
}

static bool count_constant(const Expr *atom, int *cells) {
  const Expr *value = atom_value(atom);
  if (expr_is_atom(value))
    return value->kind != EXPR_LOCAL;
  if (value->kind != EXPR_BUILD || --*cells < 0)
    return false;
  VEC_EACH (i, value->operands)
    if (!count_constant(value->operands.at[i], cells))
      return false;
  return true;
}

bool facts_constant(const Expr *atom, int cells) {
  return count_constant(atom, &cells);
}

static bool holds(const Expr *expr, const Local *parameter, Map *seen) {
  if (expr->kind == EXPR_LOCAL)
    return expr->local == parameter || (expr->local->value && map_add(seen, expr->local) &&
                                        holds(expr->local->value, parameter, seen));
  Exprs parts = expr->kind == EXPR_LET || expr->kind == EXPR_CASE     ? expr_leaves(expr)
                : expr->kind == EXPR_BUILD || expr->kind == EXPR_READ ? expr->operands
                                                                      : (Exprs){0};
  VEC_EACH (i, parts)
    if (holds(parts.at[i], parameter, seen))
      return true;
  return false;
}

bool facts_holds(const Expr *expr, const Local *parameter) {
  return holds(expr, parameter, &(Map){0});
}

bool facts_ignores(const Attribute *attribute, int index) {
  const Local *parameter = attribute->parameters.at[index];
  Exprs nodes = expr_nodes(attribute->body);
  int passed = 0;
  VEC_EACH (i, nodes)
    passed += nodes.at[i]->kind == EXPR_READ && nodes.at[i]->attribute == attribute &&
              expr_is_local(nodes.at[i]->operands.at[index], parameter);
  return passed == expr_uses(attribute->body, parameter);
}

/* Whether `atom` is a child of `parameter`, or a child of such a child. */
static bool is_below(const Map *parents, const Expr *atom, const Local *parameter) {
  while (atom->kind == EXPR_LOCAL) {
    const Expr *value = atom_value(atom);
    atom = value->kind == EXPR_CHILD ? value->operands.at[0] : map_get(parents, atom->local);
    if (!atom || expr_is_local(atom, parameter))
      return atom != NULL;
  }
  return false;
}

/* Whether a read of another attribute goes on with a child of `parameter`, or else has no term of
 * its own making to go on with. */
static bool uses_up(const Map *parents, const Expr *read, const Local *parameter) {
  bool renews = false;
  VEC_EACH (i, read->operands) {
    if (is_below(parents, read->operands.at[i], parameter))
      return true;
    renews |= atom_value(read->operands.at[i])->kind == EXPR_BUILD;
  }
  return !renews;
}

static void follow_recursion(Attribute *attribute, const Expr *read, const Map *parents) {
  VEC_EACH (i, attribute->parameters) {
    const Local *parameter = attribute->parameters.at[i];
    ParameterFacts *facts = &attribute->facts->parameters[i];
    bool passed = false;
    VEC_EACH (j, read->operands) {
      const Expr *operand = read->operands.at[j];
      if (read->attribute == attribute && j != i)
        continue;
      if (expr_is_local(operand, parameter))
        passed = true;
      else
        facts->grows |= facts_holds(operand, parameter);
    }
    facts->fixed &= passed;
    facts->drives &= read->attribute == attribute
                         ? is_below(parents, read->operands.at[i], parameter)
                         : !passed && uses_up(parents, read, parameter);
  }
}

/* Finds `drives`, `fixed` and `grows`; true if every recursive read is on something smaller. */
static bool find_recursion(Attribute *attribute) {
  Facts *facts = attribute->facts;
  Exprs nodes = expr_nodes(attribute->body);
  Map parents = {0};
  VEC_EACH (i, attribute->parameters)
    facts->parameters[i] = (ParameterFacts){.fixed = true};
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (node->kind != EXPR_CASE && node->kind != EXPR_CHILD)
      continue;
    const Expr *tree = node->operands.at[0];
    int index = tree->kind == EXPR_LOCAL ? VEC_FIND(attribute->parameters, tree->local) : -1;
    if (index >= 0)
      facts->parameters[index].drives = true;
    for (int j = 0; node->kind == EXPR_CASE && j < node->arms.count; j++)
      VEC_EACH (k, node->arms.at[j].children)
        map_put(&parents, node->arms.at[j].children.at[k], tree);
  }
  bool shrinks = true;
  bool reads_itself = false;
  VEC_EACH (i, nodes) {
    const Expr *read = nodes.at[i];
    if (read->kind != EXPR_READ || facts_stored(read->attribute)->component != facts->component)
      continue;
    reads_itself = true;
    follow_recursion(attribute, read, &parents);
    bool smaller = false;
    VEC_EACH (j, attribute->parameters)
      VEC_EACH (k, read->operands)
        smaller |= facts->parameters[j].drives &&
                   is_below(&parents, read->operands.at[k], attribute->parameters.at[j]);
    shrinks &= smaller;
  }
  /* Of a recursion by way of a callee, we know only that the functions stay. */
  bool calls_back = facts->recursive && !reads_itself && !attribute->derived;
  bool driven = false;
  VEC_EACH (i, attribute->parameters) {
    driven |= facts->parameters[i].drives && !calls_back;
    facts->parameters[i].fixed &= !(calls_back && facts->parameters[i].drives);
  }
  return !facts->recursive || (shrinks && driven);
}

/* One round of the fixpoint for `inspected`, `returned` and `produces`; true if any changed. */
static bool find_flow(Analysis *analysis, Attribute *attribute) {
  Facts *facts = attribute->facts;
  Exprs sources = sources_of(analysis, attribute->body);
  bool produces = any_produces(analysis, sources);
  bool changed = false;
  VEC_EACH (i, attribute->parameters) {
    const Local *local = attribute->parameters.at[i];
    ParameterFacts *parameter = &facts->parameters[i];
    if (!parameter->inspected && facts_inspects(analysis, attribute->body, local))
      changed = parameter->inspected = true;
    VEC_EACH (j, sources)
      if (!parameter->returned && expr_is_local(sources.at[j], local))
        changed = parameter->returned = true;
    produces |= parameter->returned && parameter->grows && !local->sort;
  }
  if (produces && !facts->produces)
    changed = facts->produces = true;
  return changed;
}

static bool find_effects(Analysis *analysis, Attribute *attribute) {
  Facts *facts = attribute->facts;
  int called = 0;
  VEC_EACH (i, attribute->parameters)
    called -= facts->parameters[i].called;
  Effects effects = effects_within(analysis, attribute->body, attribute) | attribute->effects;
  VEC_EACH (i, attribute->parameters)
    called += facts->parameters[i].called;
  if (attribute->assumed_pure)
    effects = (effects & EFFECT_LOOPS) | (effects & ~(Effects)EFFECT_LOOPS ? EFFECT_MAKES : 0);
  bool changed = called || (effects & ~facts->effects);
  facts->effects |= effects;
  return changed;
}

void facts_review(Analysis *analysis, Attribute *attribute) {
  attribute->facts->component = attribute;
  find_recursion(attribute);
  while (find_flow(analysis, attribute))
    continue;
}

static bool is_unsettled(const Attribute *attribute) {
  return !attribute->facts || (!attribute->facts->final && attribute->facts->stage != STAGE_OPEN);
}

static Map members_of(Attributes group) {
  Map members = {0};
  VEC_EACH (i, group)
    map_add(&members, group.at[i]);
  return members;
}

static void solve(Analysis *analysis, Attributes group) {
  for (bool changed = true; changed;) {
    changed = false;
    for (int i = group.count - 1; i >= 0; i--) {
      changed |= find_flow(analysis, group.at[i]);
      changed |= find_effects(analysis, group.at[i]);
    }
  }
  bool final = true;
  Map members = members_of(group);
  VEC_EACH (i, group) {
    Exprs nodes = expr_nodes(group.at[i]->body);
    final &= group.at[i]->facts->stage == STAGE_DONE;
    VEC_EACH (j, nodes)
      if (nodes.at[j]->kind == EXPR_READ && !map_has(&members, nodes.at[j]->attribute))
        final &= facts_stored(nodes.at[j]->attribute)->final;
  }
  VEC_EACH (i, group)
    group.at[i]->facts->final = final;
}

/* Whether `from` leads to `goal` within `group`, by reads and by the functions that it hands to
 * reads. One that is only stored in a cell does not run before the result is given. */
static bool leads_back(const Attribute *from, const Attribute *goal, Attributes group, Map *seen) {
  Exprs nodes = expr_nodes(from->body);
  VEC_EACH (i, nodes)
    for (int j = -1; nodes.at[i]->kind == EXPR_READ && j < nodes.at[i]->operands.count; j++) {
      const Expr *operand = j < 0 ? NULL : atom_value(nodes.at[i]->operands.at[j]);
      const Attribute *next = !operand                      ? nodes.at[i]->attribute
                              : operand->kind == EXPR_BUILD ? operand->build.constructor->calls
                                                            : NULL;
      if (next == goal || (next && VEC_FIND(group, next) >= 0 && map_add(seen, next) &&
                           leads_back(next, goal, group, seen)))
        return true;
    }
  return false;
}

static void analyze(Analysis *analysis, Attribute *start) {
  Attributes reached = expr_reach(start->body, true, is_unsettled);
  Attributes stale = {0};
  VEC_PUSH(stale, start);
  VEC_EACH (i, reached)
    if (reached.at[i] != start && is_unsettled(reached.at[i]))
      VEC_PUSH(stale, reached.at[i]);
  Components cycles = components_of(stale, false);
  VEC_EACH (i, cycles)
    VEC_EACH (j, cycles.at[i].members) {
      Facts *facts = facts_stored(cycles.at[i].members.at[j]);
      facts->component = cycles.at[i].members.at[0];
      facts->recursive = cycles.at[i].recursive;
      facts->produces = false;
      facts->epoch = analysis->epoch;
    }
  Components groups = components_of(stale, true);
  VEC_EACH (i, groups)
    for (int j = 0; groups.at[i].recursive && j < groups.at[i].members.count; j++) {
      const Attribute *member = groups.at[i].members.at[j];
      if (!member->facts->recursive && !member->anonymous)
        member->facts->recursive = leads_back(member, member, groups.at[i].members, &(Map){0});
    }
  VEC_EACH (i, stale)
    stale.at[i]->facts->effects = find_recursion(stale.at[i]) ? 0 : EFFECT_LOOPS;
  VEC_EACH (i, groups)
    solve(analysis, groups.at[i].members);
}

Facts *facts_of(Analysis *analysis, Attribute *attribute) {
  Facts *facts = facts_stored(attribute);
  if (is_unsettled(attribute) && facts->epoch != analysis->epoch)
    analyze(analysis, attribute);
  return facts;
}
