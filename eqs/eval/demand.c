/* Every variable of the execution that is mentioned, such as `@.2.Next.r`, is a node that caches
 * its value (*subst*). A child takes its value from its owner's (*sub*); any other variable, from
 * the equation of the constructor one or two steps above it (*prog*). Forcing a node leaves its
 * value on the stack. */
#include "eqs/eval/demand.h"

#include "eqs/eval/route.h"

static inline Node *follow(Demand *demand, Node *owner, const Variable *step) {
  Node *node = node_follow(owner, step);
  if (node)
    return node;
  size_t size = demand->routes ? sizeof(LinkedNode) : sizeof(Node);
  node = store_allocate(demand->store, size / sizeof(Value));
  if (!node) {
    fault_memory(demand->run, tasks_place(demand));
    return NULL;
  }
  *node = (Node){.owner = owner, .step = step, .next = owner->first};
  return owner->first = node;
}

/* NULL after a fault. */
static Node *node_at(Demand *demand, Node *self, const Variable *variable) {
  if (!variable->owner)
    return self;
  Node *owner = node_at(demand, self, variable->owner);
  return owner ? follow(demand, owner, variable) : NULL;
}

static bool is_known(Demand *demand, Node *node, Node **target) {
  (void)demand;
  *target = ((LinkedNode *)node)->target;
  return node_value(node) != NO_VALUE;
}

static void settle(Demand *demand, Node *node, Value value) {
  node->value = value;
  VEC_PUSH(demand->values, value);
}

/* For a node that is no alias. */
static inline void start(Demand *demand, Node *node) {
  Node *definer = tasks_definer(demand, node);
  if (definer) {
    node->value = NODE_RUNNING;
    tasks_push(demand, (Task){.kind = TASK_DEFINE, .node = node});
    tasks_push(demand, (Task){.kind = TASK_FORCE, .node = definer});
  } else {
    settle(demand, node, tasks_given(demand, node));
  }
}

static void route(Demand *demand, Node *node) {
  Route way = route_of(demand, node);
  if (demand->run->answer.outcome)
    return;
  if (way.awaited || way.target) {
    node->value = NODE_RUNNING;
    ((LinkedNode *)node)->target = way.target;
    tasks_push(demand, (Task){.kind = TASK_ROUTE, .node = node});
    tasks_push(demand, (Task){.kind = TASK_FORCE, .node = way.target ? way.target : way.awaited});
    if (way.target && demand->trace)
      trace_alias(demand->trace, node, way.target);
  } else if (node_is_address(node)) {
    settle(demand, node, value_of_reference(demand->store, node->owner));
    if (!node->value)
      fault_memory(demand->run, tasks_place(demand));
  } else {
    start(demand, node);
  }
}

/* What `route` has forced is on the stack. */
static void resume_route(Demand *demand, Node *node) {
  Value forced = VEC_POP(demand->values);
  if (!((LinkedNode *)node)->target) {
    route(demand, node);
    return;
  }
  settle(demand, node, forced);
  if (demand->trace)
    trace_aliased(demand->trace, node);
}

static void force(Demand *demand, Node *node) {
  if (!node)
    return;
  if (node->value == NODE_RUNNING)
    tasks_report_cycle(demand, node);
  else if (node->value)
    VEC_PUSH(demand->values, node->value);
  else if (demand->routes)
    route(demand, node);
  else
    start(demand, node);
}

static void read_variable(Demand *demand, Node *self, const Variable *variable) {
  force(demand, node_at(demand, self, variable));
}

static void select_child(Demand *demand, Node *node, Value tree) {
  settle(demand, node, value_child(tree, node->step->child));
  if (!node->value)
    fault_child(demand->run, tasks_place(demand), tree, node->step->child);
  else if (demand->trace)
    trace_child(demand->trace, node);
  else if (demand->watcher)
    demand->watcher->select(demand->watcher->context, tree, node->step->child);
}

static void define(Demand *demand, Node *node) {
  Value tree = VEC_POP(demand->values);
  if (node->step->step == STEP_CHILD) {
    select_child(demand, node, tree);
    return;
  }
  bool is_inherited = tasks_is_inherited(demand, node->step);
  const Index *index = tasks_equation(demand, node, is_inherited, tree);
  if (!index)
    return;
  Node *self = is_inherited ? node->owner->owner : node->owner;
  tasks_open(demand, node, index->equation);
  tasks_push(demand, (Task){TASK_TERM, self, .term = index->equation->right});
  if (demand->trace)
    trace_equation(demand->trace, self, index->equation);
}

static void finish_equation(Demand *demand, Node *node, const Equation *equation) {
  Value value = VEC_LAST(demand->values);
  if (demand->trace)
    trace_result(demand->trace, tasks_definer(demand, node), equation, value);
  node->value = value;
}

static void perform(Demand *demand, Task task) {
  switch (task.kind) {
  case TASK_TERM: tasks_term(demand, task.node, task.term); break;
  case TASK_APPLY: tasks_apply(demand, task.node, task.term); break;
  case TASK_FORCE: force(demand, task.node); break;
  case TASK_DEFINE: define(demand, task.node); break;
  case TASK_STORE: finish_equation(demand, task.node, task.equation); break;
  case TASK_ROUTE: resume_route(demand, task.node); break;
  case TASK_READ:
  case TASK_SKIP:
  case TASK_CHECK: break;
  }
}

Node *demand_begin(Demand *demand) {
  demand->read = read_variable;
  demand->follow = follow;
  demand->is_known = is_known;
  demand->tasks.count = demand->values.count = 0;
  Node *input = &NEW(LinkedNode)->node;
  *input = (Node){.step = variable_self(demand->store->program->table),
                  .value = demand->run->request.input};
  return input;
}

Value demand_read(Demand *demand, Node *self, const Variable *variable) {
  Run *run = demand->run;
  force(demand, node_at(demand, self, variable));
  while (demand->tasks.count && !run->answer.outcome)
    if (demand->trace && demand->trace->is_full)
      fault_memory(run, tasks_place(demand));
    else
      perform(demand, VEC_POP(demand->tasks));
  return run->answer.outcome ? NO_VALUE : VEC_POP(demand->values);
}

void demand_rerun(Demand *demand) {
  Run *run = demand->run;
  Trace *trace = demand->trace;
  TermTable *table = run->store->program->table;
  Node *input = demand_begin(demand);
  if (trace) {
    trace_input(trace, input);
    VEC_EACH (i, run->request.given)
      trace_given(trace, run->request.given.at[i].attribute, run->request.given.at[i].value);
  }
  for (int i = 0; i < run->request.asked.count && !run->answer.outcome; i++) {
    const Variable *asked = variable_attribute(table, input->step, run->request.asked.at[i]);
    VEC_PUSH(demand->values, demand_read(demand, input, asked));
  }
  run->answer.values = demand->values;
}

void demand_run(Run *run, Trace *trace) {
  Demand demand = {.routes = run->store->has_references, .trace = trace};
  tasks_start(&demand, run);
  demand_rerun(&demand);
}
