#include "eqs/eval/tasks.h"

#include "eqs/core/reference.h"
#include "eqs/schedule/branch.h"
#include "eqs/schedule/graph.h"

enum { SHOWN_LINKS = 12 };

static Index *index_make(Index *root, const Variable *variable) {
  if (!variable->owner)
    return root;
  Index *owner = index_make(root, variable->owner);
  return MAP_MAKE(&owner->further, step_key(variable), Index);
}

static Index *index_follow(const Index *index, const Node *node) {
  return index ? map_get(&index->further, step_key(node->step)) : NULL;
}

void tasks_start(Demand *demand, Run *run) {
  const Program *program = run->store->program;
  demand->run = run;
  demand->store = run->store;
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    int number = store_number(run->store, block->constructor);
    while (demand->indexes.count <= number)
      VEC_PUSH(demand->indexes, (Index){0});
    VEC_EACH (j, block->equations)
      index_make(&demand->indexes.at[number], block->equations.at[j]->left)->equation =
          block->equations.at[j];
  }
}

bool tasks_is_inherited(const Demand *demand, const Variable *step) {
  return step->step == STEP_ATTRIBUTE &&
         !program_is_synthesized(demand->store->program, step->name);
}

Node *tasks_definer(const Demand *demand, const Node *node) {
  return tasks_is_inherited(demand, node->step) ? node->owner->owner : node->owner;
}

/* The innermost equation under way at `tree`, or anywhere if there is none there. */
static Place place_at(const Demand *demand, const Node *tree) {
  Place innermost = {0};
  for (int i = demand->tasks.count - 1; i >= 0; i--) {
    Task task = demand->tasks.at[i];
    if (task.kind != TASK_STORE)
      continue;
    const Node *self = tasks_definer(demand, task.node);
    Place place = {value_constructor(demand->store, self->value), task.equation};
    if (!tree || self == tree)
      return place;
    if (!innermost.equation)
      innermost = place;
  }
  return innermost;
}

Place tasks_place(const Demand *demand) {
  return place_at(demand, NULL);
}

static const char *path_text(const Node *from, const Node *node) {
  return node_path(from, node, NODE_SHOWN_STEPS);
}

void tasks_report_cycle(Demand *demand, const Node *again) {
  VEC(const Node *) cycle = {0};
  VEC_EACH (i, demand->tasks) {
    Task task = demand->tasks.at[i];
    if (task_runs_node(task) && (cycle.count || task.node == again))
      VEC_PUSH(cycle, task.node);
  }
  Buf path = {0};
  VEC_EACH (i, cycle)
    if (i < SHOWN_LINKS / 2 || i >= cycle.count - SHOWN_LINKS / 2)
      buf_format(&path, "%s -> ", path_text(NULL, cycle.at[i]));
    else if (i == SHOWN_LINKS / 2)
      buf_format(&path, "(%d more) -> ", cycle.count - SHOWN_LINKS);
  buf_string(&path, path_text(NULL, again));
  fault_circular(demand->run, tasks_place(demand), buf_text(&path));
}

static void report_inherited(Demand *demand, const Node *node) {
  const Node *tree = node->owner, *parent = tree->owner;
  Name constructor = value_constructor(demand->store, parent->value);
  if (!constructor) {
    fault_undefined(demand->run, tasks_place(demand), parent->value, path_text(parent, node));
    return;
  }
  fault_inherited(demand->run, place_at(demand, parent), node_value(tree), node->step->name,
                  constructor, path_text(parent, tree));
}

void tasks_grow(Demand *demand, Task task) {
  if (!demand->run->answer.outcome &&
      !store_charge(demand->store, 2 * sizeof(Task) * (size_t)demand->tasks.count))
    fault_memory(demand->run, tasks_place(demand));
  if (!demand->run->answer.outcome)
    VEC_PUSH(demand->tasks, task);
}

Index *tasks_equation(Demand *demand, const Node *node, bool is_inherited, Value tree) {
  bool has_index = !value_is_int(tree) && value_cell(tree)->constructor < demand->indexes.count;
  Index *index = has_index ? &demand->indexes.at[value_cell(tree)->constructor] : NULL;
  index = index_follow(is_inherited ? index_follow(index, node->owner) : index, node);
  if (index && index->equation)
    return index;
  if (is_inherited)
    report_inherited(demand, node);
  else
    fault_undefined(demand->run, tasks_place(demand), tree, node->step->name);
  return NULL;
}

void tasks_open(Demand *demand, Node *node, const Equation *equation) {
  Run *run = demand->run;
  tasks_push(demand, (Task){TASK_STORE, node, .equation = equation});
  if (!equation_is_copy(equation) && ++run->answer.statistics.equations > run->request.max_steps &&
      !run->answer.outcome)
    fault_steps(run, tasks_place(demand));
  run->answer.statistics.visits +=
      equation->left->depth == 1 && equation->left->step == STEP_ATTRIBUTE;
}

Value tasks_given(Demand *demand, const Node *node) {
  const Request *request = &demand->run->request;
  Value value = request_given(request, node->step->name);
  if (!value)
    fault_inherited(demand->run, place_at(demand, node->owner), request->input, node->step->name,
                    NULL, "@");
  return value;
}

static void push_built(Demand *demand, Value value) {
  VEC_PUSH(demand->values, value);
  if (!value)
    fault_memory(demand->run, tasks_place(demand));
}

static const Variable *address_of(Demand *demand, const Term *reference) {
  const Variable *address = map_get(&demand->addresses, reference);
  if (!address) {
    address = variable_attribute(demand->store->program->table, reference->operands.at[0]->variable,
                                 NODE_ADDRESS);
    map_put(&demand->addresses, reference, address);
  }
  return address;
}

void tasks_term(Demand *demand, Node *self, const Term *term) {
  switch (term->kind) {
  case TERM_VARIABLE: demand->read(demand, self, term->variable); break;
  case TERM_LITERAL: push_built(demand, value_of_literal(demand->store, term->literal)); break;
  case TERM_BUILD:
  case TERM_PRIM:
    if (term_is_reference(term)) {
      demand->read(demand, self, address_of(demand, term));
      break;
    }
    tasks_push(demand, (Task){TASK_APPLY, self, .term = term});
    for (int i = term_branches(term) ? 0 : term->operands.count - 1; i >= 0; i--)
      tasks_push(demand, (Task){TASK_TERM, self, .term = term->operands.at[i]});
    break;
  }
}

static void choose(Demand *demand, Node *self, const Term *term) {
  Value test = VEC_POP(demand->values);
  bool truth = test == demand->store->truth[true];
  if (test != demand->store->truth[truth])
    fault_test(demand->run, tasks_place(demand), test);
  else if (term_arm(term, truth))
    tasks_term(demand, self, term_arm(term, truth));
  else
    VEC_PUSH(demand->values, test);
}

static void apply(Demand *demand, const Term *term) {
  int count = term->operands.count;
  demand->values.count -= count;
  const Value *operands = count ? &demand->values.at[demand->values.count] : NULL;
  for (int i = 0; demand->watcher && i < count; i++)
    demand->watcher->consume(demand->watcher->context, operands[i]);
  if (term->kind == TERM_BUILD || !operands) {
    demand->run->answer.statistics.cells += count > 0;
    push_built(demand, value_build(demand->store, term->constructor, operands, count));
    return;
  }
  Value result = run_primitive(demand->store, term->prim, operands[0], operands[count - 1]);
  if (!result)
    fault_primitive(demand->run, tasks_place(demand), term->prim, operands[0], operands[count - 1]);
  VEC_PUSH(demand->values, result);
}

void tasks_apply(Demand *demand, Node *self, const Term *term) {
  if (term_branches(term))
    choose(demand, self, term);
  else
    apply(demand, term);
}
