/* Every variable of the execution that is mentioned, such as `@.2.Next.r`, is a node that caches
 * its value (*subst*). A child takes its value from its owner's (*sub*); any other variable, from
 * the equation of the constructor one or two steps above it (*prog*). The recursion is an explicit
 * stack of tasks, each of which leaves one value on a second stack. */
#include "eqs/eval/demand.h"

#include "eqs/schedule/branch.h"
#include "eqs/schedule/graph.h"

enum { SHOWN_STEPS = 12, SHOWN_LINKS = 12 };

typedef enum {
  TASK_TERM,   /* Computes `term`, in which `@` is `node`. */
  TASK_APPLY,  /* Finishes `term`, whose operands (or test) are on the stack. */
  TASK_FORCE,  /* Computes `node`, unless it is known. */
  TASK_DEFINE, /* Starts on `node`; the value of its definer is on the stack. */
  TASK_STORE,  /* Caches the result of `equation` in `node`. */
} TaskKind;

typedef struct {
  TaskKind kind;
  Node *node;
  union {
    const Term *term;
    const Equation *equation;
  };
} Task;

/* The left sides of a constructor's equations, as a tree of steps. */
typedef struct {
  const Equation *equation;
  Map further;
} Index;

typedef struct {
  Run *run;
  Store *store;
  Trace *trace;   /* NULL unless the run is watched. */
  Index *indexes; /* By constructor number. */
  VEC(Task) tasks;
  Values values;
} Demand;

static Index *index_make(Index *root, const Variable *variable) {
  if (!variable->owner)
    return root;
  Index *owner = index_make(root, variable->owner);
  if (!map_has(&owner->further, step_key(variable)))
    map_put(&owner->further, step_key(variable), NEW(Index));
  return map_get(&owner->further, step_key(variable));
}

static const Index *index_follow(const Index *index, const Node *node) {
  return index ? map_get(&index->further, step_key(node->step)) : NULL;
}

static bool is_inherited(const Demand *demand, const Node *node) {
  return node->step->step == STEP_ATTRIBUTE &&
         !program_is_synthesized(demand->store->program, node->step->name);
}

/* The node whose constructor defines this one. NULL for an inherited attribute of the input. */
static Node *definer(const Demand *demand, const Node *node) {
  return is_inherited(demand, node) ? node->owner->owner : node->owner;
}

/* The innermost equation under way at `tree`, or anywhere if there is none there. */
static Place place_at(const Demand *demand, const Node *tree) {
  Place innermost = {0};
  for (int i = demand->tasks.count - 1; i >= 0; i--) {
    Task task = demand->tasks.at[i];
    if (task.kind != TASK_STORE)
      continue;
    const Node *self = definer(demand, task.node);
    Place place = {value_constructor(demand->store, self->value), task.equation};
    if (!tree || self == tree)
      return place;
    if (!innermost.equation)
      innermost = place;
  }
  return innermost;
}

static Place here(const Demand *demand) {
  return place_at(demand, NULL);
}

/* The steps from `from`, or from the input if that is NULL; only the last ones of a long path. */
static const char *path_text(const Node *from, const Node *node) {
  const char *steps = "";
  for (int count = 0; node != from && node->owner; node = node->owner, count++) {
    if (count == SHOWN_STEPS)
      return mem_format("@..%s", steps);
    steps = node->step->step == STEP_CHILD ? mem_format(".%d%s", node->step->child, steps)
                                           : mem_format(".%s%s", node->step->name, steps);
  }
  return mem_format("@%s", steps);
}

/* Each running node has one TASK_DEFINE or TASK_STORE, in the order in which they were needed. */
static void report_cycle(Demand *demand, const Node *again) {
  VEC(const Node *) cycle = {0};
  VEC_EACH (i, demand->tasks) {
    Task task = demand->tasks.at[i];
    if ((task.kind == TASK_DEFINE || task.kind == TASK_STORE) &&
        (cycle.count || task.node == again))
      VEC_PUSH(cycle, task.node);
  }
  Buf path = {0};
  VEC_EACH (i, cycle)
    if (i < SHOWN_LINKS / 2 || i >= cycle.count - SHOWN_LINKS / 2)
      buf_format(&path, "%s -> ", path_text(NULL, cycle.at[i]));
    else if (i == SHOWN_LINKS / 2)
      buf_format(&path, "(%d more) -> ", cycle.count - SHOWN_LINKS);
  buf_string(&path, path_text(NULL, again));
  fault_circular(demand->run, here(demand), buf_text(&path));
}

static void report_inherited(Demand *demand, const Node *node) {
  const Node *tree = node->owner, *parent = tree->owner;
  Name constructor = value_constructor(demand->store, parent->value);
  if (!constructor) {
    fault_undefined(demand->run, here(demand), parent->value, path_text(parent, node));
    return;
  }
  fault_inherited(demand->run, place_at(demand, parent), node_value(tree), node->step->name,
                  constructor, path_text(parent, tree));
}

static void push_task(Demand *demand, Task task) {
  if (demand->tasks.count == demand->tasks.capacity && !demand->run->answer.outcome &&
      !store_charge(demand->store, 2 * sizeof(Task) * (size_t)demand->tasks.count))
    fault_memory(demand->run, here(demand));
  if (!demand->run->answer.outcome)
    VEC_PUSH(demand->tasks, task);
}

/* NULL past the memory limit. */
static Node *node_at(Demand *demand, Node *self, const Variable *variable) {
  if (!variable->owner)
    return self;
  Node *owner = node_at(demand, self, variable->owner);
  if (!owner)
    return NULL;
  Node *node = node_follow(owner, variable);
  if (node)
    return node;
  node = store_allocate(demand->store, sizeof(Node) / sizeof(Value));
  if (node) {
    *node = (Node){.owner = owner, .step = variable, .next = owner->first};
    owner->first = node;
  }
  return node;
}

static void settle(Demand *demand, Node *node, Value value) {
  node->value = value;
  VEC_PUSH(demand->values, value);
}

static void force(Demand *demand, Node *node) {
  if (!node) {
    fault_memory(demand->run, here(demand));
  } else if (node->value == NODE_RUNNING) {
    report_cycle(demand, node);
  } else if (node->value) {
    VEC_PUSH(demand->values, node->value);
  } else if (definer(demand, node)) {
    node->value = NODE_RUNNING;
    push_task(demand, (Task){.kind = TASK_DEFINE, .node = node});
    push_task(demand, (Task){.kind = TASK_FORCE, .node = definer(demand, node)});
  } else {
    settle(demand, node, request_given(&demand->run->request, node->step->name));
    if (!node->value)
      fault_inherited(demand->run, place_at(demand, node->owner), demand->run->request.input,
                      node->step->name, NULL, "@");
  }
}

static void start_equation(Demand *demand, Node *node, const Equation *equation) {
  Run *run = demand->run;
  push_task(demand, (Task){TASK_STORE, node, .equation = equation});
  if (!equation_is_copy(equation) && ++run->answer.statistics.equations > run->request.max_steps &&
      !run->answer.outcome)
    fault_steps(run, here(demand));
  run->answer.statistics.visits +=
      equation->left->depth == 1 && equation->left->step == STEP_ATTRIBUTE;
  push_task(demand, (Task){TASK_TERM, definer(demand, node), .term = equation->right});
  if (demand->trace)
    trace_equation(demand->trace, definer(demand, node), equation);
}

static void define(Demand *demand, Node *node) {
  Value tree = VEC_POP(demand->values);
  if (node->step->step == STEP_CHILD) {
    settle(demand, node, value_child(tree, node->step->child));
    if (!node->value)
      fault_child(demand->run, here(demand), tree, node->step->child);
    else if (demand->trace)
      trace_child(demand->trace, node);
    return;
  }
  bool inherited = is_inherited(demand, node);
  const Index *index = value_is_int(tree) ? NULL : &demand->indexes[value_cell(tree)->constructor];
  index = index_follow(inherited ? index_follow(index, node->owner) : index, node);
  if (index && index->equation)
    start_equation(demand, node, index->equation);
  else if (inherited)
    report_inherited(demand, node);
  else
    fault_undefined(demand->run, here(demand), tree, node->step->name);
}

static void push_built(Demand *demand, Value value) {
  VEC_PUSH(demand->values, value);
  if (!value)
    fault_memory(demand->run, here(demand));
}

static void start_term(Demand *demand, Node *self, const Term *term) {
  switch (term->kind) {
  case TERM_VARIABLE: force(demand, node_at(demand, self, term->variable)); break;
  case TERM_LITERAL: push_built(demand, value_of_literal(demand->store, term->literal)); break;
  case TERM_BUILD:
  case TERM_PRIM:
    push_task(demand, (Task){TASK_APPLY, self, .term = term});
    for (int i = term_branches(term) ? 0 : term->operands.count - 1; i >= 0; i--)
      push_task(demand, (Task){TASK_TERM, self, .term = term->operands.at[i]});
    break;
  }
}

static void choose(Demand *demand, Node *self, const Term *term) {
  Value test = VEC_POP(demand->values);
  bool truth = test == demand->store->truth[true];
  if (test != demand->store->truth[truth])
    fault_test(demand->run, here(demand), test);
  else if (term_arm(term, truth))
    start_term(demand, self, term_arm(term, truth));
  else
    VEC_PUSH(demand->values, test);
}

static void apply(Demand *demand, const Term *term) {
  int count = term->operands.count;
  demand->values.count -= count;
  const Value *operands = count ? &demand->values.at[demand->values.count] : NULL;
  if (term->kind == TERM_BUILD || !operands) {
    demand->run->answer.statistics.cells += count > 0;
    push_built(demand, value_build(demand->store, term->constructor, operands, count));
    return;
  }
  Value result = run_primitive(demand->store, term->prim, operands[0], operands[count - 1]);
  if (!result)
    fault_primitive(demand->run, here(demand), term->prim, operands[0], operands[count - 1]);
  VEC_PUSH(demand->values, result);
}

static void finish_equation(Demand *demand, Node *node, const Equation *equation) {
  Value value = VEC_LAST(demand->values);
  if (demand->trace)
    trace_result(demand->trace, definer(demand, node), equation, value);
  node->value = value;
}

static void perform(Demand *demand, Task task) {
  switch (task.kind) {
  case TASK_TERM: start_term(demand, task.node, task.term); break;
  case TASK_APPLY:
    if (term_branches(task.term))
      choose(demand, task.node, task.term);
    else
      apply(demand, task.term);
    break;
  case TASK_FORCE: force(demand, task.node); break;
  case TASK_DEFINE: define(demand, task.node); break;
  case TASK_STORE: finish_equation(demand, task.node, task.equation); break;
  }
}

void demand_run(Run *run, Trace *trace) {
  const Program *program = run->store->program;
  Demand demand = {run, run->store, trace,
                   .indexes = NEW_ARRAY(Index, run->store->constructors.count)};
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    Index *index = &demand.indexes[store_number(run->store, block->constructor)];
    VEC_EACH (j, block->equations)
      index_make(index, block->equations.at[j]->left)->equation = block->equations.at[j];
  }
  const Variable *self = variable_self(program->table);
  Node *input = NEW(Node);
  *input = (Node){.step = self, .value = run->request.input};
  if (trace) {
    trace_input(trace, input);
    VEC_EACH (i, run->request.given)
      trace_given(trace, run->request.given.at[i].attribute, run->request.given.at[i].value);
  }
  for (int i = 0; i < run->request.asked.count && !run->answer.outcome; i++) {
    const Variable *asked = variable_attribute(program->table, self, run->request.asked.at[i]);
    force(&demand, node_at(&demand, input, asked));
    while (demand.tasks.count && !run->answer.outcome)
      if (trace && trace->is_full)
        fault_memory(run, here(&demand));
      else
        perform(&demand, VEC_POP(demand.tasks));
  }
  run->answer.values = demand.values;
}
