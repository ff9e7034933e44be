/* Reads the decorated tree off the demand engine's nodes, without recursion. */
#include "eqs/eval/tree.h"

/* What a node takes, with its labels and the slack of the vectors. */
enum { NODE_BYTES = 6 * sizeof(TreeNode) };

typedef VEC(const Node *) Nodes;

typedef struct {
  const Node *source; /* NULL for a child that the run never mentioned. */
  TreeNode node;
} Pending;
typedef VEC(Pending) Pendings;

/* What is read through a reference shows at the node that it leads to. */
static bool is_shown(const Store *store, const Node *node) {
  if (!store->has_references)
    return true;
  Value above = node_value(node->owner);
  return !node_is_address(node) && !((const LinkedNode *)node)->target &&
         (node->value || !above || !value_is_reference(above));
}

/* In the order in which the run mentioned them. */
static Nodes owned_by(const Store *store, const Node *owner) {
  Nodes newest_first = {0}, owned = {0};
  for (const Node *node = owner->first; node; node = node->next)
    if (is_shown(store, node))
      VEC_PUSH(newest_first, node);
  while (newest_first.count)
    VEC_PUSH(owned, VEC_POP(newest_first));
  return owned;
}

static void decorate(TreeNode *node, Nodes owned, const Program *program, bool is_inherited) {
  VEC_EACH (i, owned) {
    const Variable *step = owned.at[i]->step;
    if (step->step == STEP_ATTRIBUTE && program_is_synthesized(program, step->name) != is_inherited)
      VEC_PUSH(node->decorations,
               ((Decoration){step->name, is_inherited, node_value(owned.at[i])}));
  }
}

static Pending child_at(int index, Value value) {
  return (Pending){NULL, {.kind = STEP_CHILD, .step = mem_format("%d", index), .value = value}};
}

static Pendings subtrees_of(const Store *store, Value value, Nodes owned) {
  int arity = value && value_is_tree(value) ? value_cell(value)->arity : 0;
  Pendings subtrees = {0};
  for (int index = 1; index <= arity; index++)
    VEC_PUSH(subtrees, child_at(index, value_child(value, index)));
  VEC_EACH (i, owned) {
    const Node *source = owned.at[i];
    const Variable *step = source->step;
    if (step->step == STEP_CHILD && step->child <= arity) {
      subtrees.at[step->child - 1].source = source;
    } else if (step->step == STEP_CHILD) {
      VEC_PUSH(subtrees, child_at(step->child, NO_VALUE));
      VEC_LAST(subtrees).source = source;
    } else if (step->step == STEP_LOCAL || owned_by(store, source).count) {
      TreeNode node = {.kind = step->step, .step = step->name, .value = node_value(source)};
      VEC_PUSH(subtrees, ((Pending){source, node}));
    }
  }
  return subtrees;
}

/* Adds the node to the tree, and returns its subtrees. */
static Pendings add_node(Tree *tree, Trace *trace, Pending pending) {
  TreeNode node = pending.node;
  Pendings subtrees = {0};
  Nodes owned = pending.source ? owned_by(tree->store, pending.source) : (Nodes){0};
  node.is_open = owned.count > 0;
  if (node.is_open || node.parent < 0) {
    node.label = *trace_label(trace, pending.source);
    decorate(&node, owned, tree->store->program, true);
    decorate(&node, owned, tree->store->program, false);
    subtrees = subtrees_of(tree->store, node.value, owned);
  } else {
    Label parent = tree->nodes.at[node.parent].label;
    node.label = (Label){mem_format("%s.%s", parent.text, node.step), parent.steps + 1, NULL};
  }
  VEC_EACH (i, subtrees)
    subtrees.at[i].node.parent = tree->nodes.count;
  VEC_PUSH(tree->nodes, node);
  return subtrees;
}

const Tree *tree_of(Trace *trace) {
  Tree *tree = NEW(Tree);
  *tree = (Tree){.store = trace->store, .width = trace->width};
  Pendings stack = {0};
  TreeNode input = {.parent = -1, .kind = STEP_SELF, .value = trace->input->value};
  VEC_PUSH(stack, ((Pending){trace->input, input}));
  while (stack.count) {
    Pendings subtrees = add_node(tree, trace, VEC_POP(stack));
    if (!store_charge(trace->store, NODE_BYTES * (size_t)subtrees.count))
      return NULL;
    while (subtrees.count)
      VEC_PUSH(stack, VEC_POP(subtrees));
  }
  return tree;
}

const char *tree_value(const Tree *tree, Value value) {
  return value ? value_abridged(tree->store, value, tree->width) : "?";
}

const char *tree_head(const Tree *tree, const TreeNode *node) {
  Name constructor = node->value ? value_constructor(tree->store, node->value) : NULL;
  return node->is_open && constructor ? constructor : tree_value(tree, node->value);
}
