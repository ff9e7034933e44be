/* Equations are by need, and OCaml is strict. A value is computed at once if the code around it has
 * no value without it, or if it is *cheap*: it takes constant time and cannot fail. Any other is
 * `lazy`, and defined in the innermost region that holds all its uses. */
#include "eqs/base/bits.h"
#include "frontends/ml/from_eq/types.h"

/* The slots and shared nodes without which a node has no value. */
typedef struct {
  bool is_all; /* It has none anyway. */
  Bits numbers;
} Needs;

/* What is known of one case, while the parameters of all functions stay as they are. */
typedef struct {
  Map numbers; /* A Slot or a shared Node -> its number, from 1. */
  Map needs;   /* Node -> Needs. */
  Map costs;   /* Node -> CHEAP or COSTLY. */
} Facts;

enum { CHEAP = 1, COSTLY };

static int number_of(Facts *facts, const void *thing) {
  if (!map_has(&facts->numbers, thing))
    map_put_int(&facts->numbers, thing, facts->numbers.entries.count + 1);
  return map_get_int(&facts->numbers, thing);
}

static void unite(Needs *needs, Needs other) {
  needs->is_all |= other.is_all;
  bits_unite(&needs->numbers, other.numbers);
}

static Needs common(Needs a, Needs b) {
  if (a.is_all || b.is_all)
    return a.is_all ? b : a;
  a.numbers = bits_copy(a.numbers);
  bits_intersect(&a.numbers, b.numbers);
  return a;
}

static bool always_needs(const Node *node, int operand) {
  if (node->kind == NODE_CALL)
    return node->function->parameters.at[operand]->is_strict;
  return node->kind != NODE_RECORD && (node->kind != NODE_IF || operand == 0);
}

static Needs needs_of(Facts *facts, const Node *node) {
  Needs *needs = map_get(&facts->needs, node);
  if (needs)
    return *needs;
  needs = NEW(Needs);
  needs->is_all = node->kind == NODE_FAILURE;
  map_put(&facts->needs, node, needs);
  if (node->kind == NODE_SLOT || node_is_shared(node))
    bits_add(&needs->numbers,
             number_of(facts, node->kind == NODE_SLOT ? (const void *)node->slot : node));
  VEC_EACH (i, node->operands)
    if (always_needs(node, i))
      unite(needs, needs_of(facts, node->operands.at[i]));
  if (node->kind == NODE_IF)
    unite(needs,
          common(needs_of(facts, node->operands.at[1]), needs_of(facts, node->operands.at[2])));
  return *needs;
}

static bool is_needed(Facts *facts, const Node *root, const void *thing) {
  Needs needs = needs_of(facts, root);
  return needs.is_all || bits_has(needs.numbers, number_of(facts, thing));
}

static bool is_cheap_prim(const Node *node) {
  const Node *last = VEC_LAST(node->operands);
  if (node->prim == PRIM_DIVIDE || node->prim == PRIM_MODULO)
    if (last->kind != NODE_LITERAL || last->literal.kind != LITERAL_INT || !last->literal.integer)
      return false;
  VEC_EACH (i, node->operands)
    if (type_find(node->operands.at[i]->type)->form != FORM_BASE)
      return false;
  return node->prim != PRIM_CONCAT;
}

static bool is_cheap(Facts *facts, const Node *node) {
  if (!map_has(&facts->costs, node)) {
    bool cheap =
        node->kind == NODE_LITERAL || node->kind == NODE_BUILD ||
        (node->kind == NODE_SLOT && !node->slot->is_lazy) ||
        (node->kind == NODE_PRIM && is_cheap_prim(node)) ||
        (node->kind == NODE_IF && type_find(node->operands.at[0]->type)->form == FORM_BASE);
    for (int i = 0; cheap && i < node->operands.count; i++)
      cheap = is_cheap(facts, node->operands.at[i]);
    map_put_int(&facts->costs, node, cheap ? CHEAP : COSTLY);
  }
  return map_get_int(&facts->costs, node) == CHEAP;
}

/* ---- Parameters ---- */

/* Every parameter starts strict. A tree, or a child of one, stays so. True after a change. */
static bool refute_strictness(const Function *function, const Case *current) {
  Facts facts = {0};
  bool changed = false;
  Slots parameters = function->parameters;
  for (int i = parameters.count - function->inherited.count; i < parameters.count; i++)
    if (parameters.at[i]->is_strict && !is_needed(&facts, current->body, parameters.at[i])) {
      parameters.at[i]->is_strict = false;
      changed = true;
    }
  return changed;
}

/* A parameter that is not strict is lazy if some call cannot afford its argument. */
static bool delay_parameters(const Function *function, const Case *current) {
  (void)function;
  Facts facts = {0};
  bool changed = false;
  VEC_EACH (i, current->nodes) {
    const Node *call = current->nodes.at[i];
    for (int j = 0; call->kind == NODE_CALL && j < call->operands.count; j++) {
      Slot *parameter = call->function->parameters.at[j];
      const Node *argument = call->operands.at[j];
      if (parameter->is_strict || parameter->is_lazy || is_cheap(&facts, argument))
        continue;
      parameter->is_lazy = current->is_cyclic || !node_is_shared(argument) ||
                           !is_needed(&facts, current->body, argument);
      changed |= parameter->is_lazy;
    }
  }
  return changed;
}

static void settle(Functions functions, bool (*step)(const Function *, const Case *)) {
  bool changed = true;
  for (bool backwards = true; changed; backwards = !backwards) {
    changed = false;
    VEC_EACH (i, functions) {
      const Function *function = functions.at[backwards ? functions.count - 1 - i : i];
      VEC_EACH (j, function->cases)
        changed |= step(function, function->cases.at[j]);
    }
  }
}

/* ---- Shared nodes ---- */

static Region *region_new(Region *outer, Node *root) {
  Region *region = NEW(Region);
  *region = (Region){outer, outer ? outer->depth + 1 : 0, .root = root};
  return region;
}

static Region *enclosing(Region *a, Region *b) {
  while (a && a != b)
    if (a->depth > b->depth)
      a = a->outer;
    else
      b = b->outer;
  return b;
}

static bool delays(const Node *node, int operand) {
  return node->kind == NODE_CALL ? node->function->parameters.at[operand]->is_lazy
                                 : !always_needs(node, operand);
}

/* Nodes that need each other are defined together, at the top. */
static void place_nodes(Case *current) {
  Facts facts = {0};
  Map homes = {0};
  current->region = region_new(NULL, current->body);
  current->region->is_cyclic = current->is_cyclic;
  for (int i = current->nodes.count - 1; i >= 0; i--) {
    Node *node = current->nodes.at[i];
    Region *home =
        current->is_cyclic || node == current->body ? current->region : map_get(&homes, node);
    if (node_is_shared(node)) {
      home = home->depth < DEEPEST_NESTING ? home : current->region;
      VEC_PUSH(home->bindings, node);
      if (!is_cheap(&facts, node) && (current->is_cyclic || !is_needed(&facts, home->root, node)))
        home = node->delayed = region_new(home, node);
    }
    node->regions = NEW_ARRAY(Region *, node->operands.count + 1);
    VEC_EACH (j, node->operands) {
      Node *operand = node->operands.at[j];
      node->regions[j] = delays(node, j) ? region_new(home, operand) : NULL;
      map_put(&homes, operand,
              enclosing(map_get(&homes, operand), node->regions[j] ? node->regions[j] : home));
    }
  }
}

void code_find_demand(const Code *code) {
  Functions all = {0};
  VEC_APPEND(all, code->exports);
  VEC_APPEND(all, code->functions);
  settle(all, refute_strictness);
  settle(all, delay_parameters);
  VEC_EACH (i, all)
    VEC_EACH (j, all.at[i]->cases)
      place_nodes(all.at[i]->cases.at[j]);
}
