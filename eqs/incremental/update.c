/* A node is forced in the order of a batch run, and gets the least work that makes it current:
 *
 *   skip     Its definer's tree is the same, and so are the inherited attributes that it needs.
 *            Nothing below it is looked at. Not for a node that depends on an alias.
 *   check    Each variable that its equation read, forced in that order, is the same. The first one
 *            that is not ends the check, so a branch that is no longer taken is never entered.
 *   compute  The equation is interpreted. A result that equals the old one is no change.
 *
 * The stack of tasks is the queue of pending work. An edit drops it, and the next run finds the way
 * back to what is left by skips and checks; so waves merge, and deleted nodes are never reached. */
#include "eqs/incremental/update.h"

#include "eqs/eval/route.h"
#include "eqs/incremental/needs.h"
#include "eqs/incremental/reach.h"
#include "eqs/schedule/graph.h"

enum { CREDIT_PER_CELL = 4, PLACES_PER_NODE = 32 };

static void push(Memory *memory, TaskKind kind, Memo *memo, int index) {
  tasks_push(&memory->demand, (Task){kind, &memo->node, .index = index});
}

static void settle(Memory *memory, Memo *memo, Value value) {
  if (!memo->node.value || !same_value(&memory->comparer, memo->node.value, value)) {
    memo->node.value = value;
    memo->changed = memory->revision;
  }
  memo->checked = memory->revision;
  memo->is_running = false;
}

/* ---- Computing ---- */

static inline void note_read(Memory *memory, Memo *reader, const Memo *read) {
  reader->needs = needs_add(reader->needs, memo_definer(reader), read, memory);
}

static void finish_read(Memory *memory, Memo *reader, const Memo *read) {
  memory->reader = reader;
  note_read(memory, reader, read);
  VEC_PUSH(memory->demand.values, read->node.value);
}

static void force(Memory *memory, Memo *memo);

static void read_variable(Demand *demand, Node *self, const Variable *variable) {
  Memory *memory = (Memory *)demand;
  Memo *reader = memory->reader, *memo = reach(memory, memo_of(self), variable);
  reader->read = trail_append(reader->read, variable);
  if (memo && is_current(memory, memo)) {
    finish_read(memory, reader, memo);
  } else if (memo) {
    tasks_push(demand, (Task){TASK_READ, &memo->node, .reader = &reader->node});
    if (!memory->run.answer.outcome)
      force(memory, memo);
  }
}

static Trail *empty_trail(Memory *memory, Index *index, Value tree) {
  if (!index->note) {
    const Store *store = memory->run.store;
    const Block *block = program_block(store->program, value_constructor(store, tree));
    Definition *definition = NEW(Definition);
    *definition = (Definition){index->equation, value_cell(tree)->constructor,
                               search_lookups(&memory->searches, block, index->equation)};
    index->note = trail_new(definition);
  }
  return index->note;
}

/* The empty trail of the node's equation on `tree`. NULL after a fault. */
static Trail *start_of(Memory *memory, const Memo *memo, Value tree) {
  int constructor = value_is_int(tree) ? -1 : value_cell(tree)->constructor;
  const void *site = memo->is_inherited ? step_key(memo->node.owner->step) : NULL;
  Name name = memo->node.step->name;
  KnownStart *known = &memory->starts[cache_slot(name, site, constructor)];
  if (known->name == name && known->site == site && known->constructor == constructor)
    return known->start;
  Index *index = tasks_equation(&memory->demand, &memo->node, memo->is_inherited, tree);
  if (!index)
    return NULL;
  *known = (KnownStart){name, site, constructor, empty_trail(memory, index, tree)};
  return known->start;
}

static void compute(Memory *memory, Memo *memo) {
  Node *self = &memo_definer(memo)->node;
  memo->is_lookup = memo->is_whole = false;
  memo->read = start_of(memory, memo, self->value);
  memo->is_running = memo->is_computing = memo->read != NULL;
  if (!memo->read)
    return;
  const Definition *definition = memo->read->origin;
  memo->needs = memory->no_needs;
  memory->reader = memo;
  tasks_open(&memory->demand, &memo->node, definition->equation);
  const Term *term = definition->equation->right;
  if (term->kind == TERM_VARIABLE) /* Or a chain of copies would recurse. */
    tasks_push(&memory->demand, (Task){TASK_TERM, self, .term = term});
  else if (!memory->run.answer.outcome)
    tasks_term(&memory->demand, self, term);
}

static void store(Memory *memory, Memo *memo, const Equation *equation) {
  Statistics *counts = &memory->run.answer.statistics;
  memory->comparer.credit += CREDIT_PER_CELL * counts->cells;
  counts->cells = 0;
  memory->equations += !equation_is_copy(equation);
  memo->lacks_needs = memo->is_computing = false;
  settle(memory, memo, VEC_POP(memory->demand.values));
  if (memory->computed)
    memory->computed(memory->context, &memo->node);
}

/* ---- Skipping and checking, with the node's TASK_STORE on top to give faults a place ---- */

static void confirm(Memory *memory, Memo *memo) {
  memory->demand.tasks.count--;
  memo->is_running = memo->lacks_needs = false;
  memo->checked = memory->revision;
}

/* False if `read` must be forced first; the task is then taken up again. */
static bool await(Memory *memory, TaskKind kind, Memo *memo, int index, Memo *read) {
  if (read && is_current(memory, read))
    return true;
  if (read) {
    push(memory, kind, memo, index);
    push(memory, TASK_FORCE, read, 0);
  }
  return false;
}

static void check(Memory *memory, Memo *memo, int index) {
  Memo *self = memo_definer(memo);
  if (index == 0) {
    memo->needs = memory->no_needs;
    memo->lacks_needs = true;
  }
  for (; index < memo->read->count; index++) {
    Memo *read = reach(memory, self, trail_at(memo->read, index));
    if (!await(memory, TASK_CHECK, memo, index, read))
      return;
    note_read(memory, memo, read);
    if (read->changed <= memo->checked)
      continue;
    if (memo_definition(memo)->equation->right->kind == TERM_VARIABLE) { /* A copy only follows. */
      settle_copy(memory, memo, read->node.value);
      break;
    }
    memory->demand.tasks.count--;
    compute(memory, memo);
    return;
  }
  confirm(memory, memo);
}

static void skip(Memory *memory, Memo *memo, int index) {
  for (; index < memo->needs->count; index++) {
    Memo *needed = follow(memory, memo_definer(memo), trail_at(memo->needs, index));
    if (!await(memory, TASK_SKIP, memo, index, needed))
      return;
    if (needed->changed > memo->checked) {
      check(memory, memo, 0);
      return;
    }
  }
  confirm(memory, memo);
}

/* ---- Look-ups ---- */

static Value path_value(Value tree, const Variable *variable) {
  if (!variable->owner)
    return tree;
  Value owner = variable->step == STEP_CHILD ? path_value(tree, variable->owner) : NO_VALUE;
  return owner ? value_child(owner, variable->child) : NO_VALUE;
}

/* Keys are computed before the search, so each must be free or sure to be needed. */
static bool may_compute(const Memory *memory, const Memo *table, Name search, const Equation *key) {
  const Store *store = memory->run.store;
  const Term *term = key->right;
  if (term->kind == TERM_LITERAL ||
      (term->kind == TERM_VARIABLE && path_value(table->node.owner->value, term->variable)))
    return true;
  Name constructor = value_constructor(store, table->node.value);
  return constructor && search_needs(store->program, program_block(store->program, constructor),
                                     search, key->left->name);
}

/* NULL unless the node is a look-up that has not been computed as nodes. */
static const Lookup *lookup_for(const Memory *memory, const Memo *memo) {
  const Memo *table = memo_owner(memo);
  const Definition *definition =
      table->node.step->step == STEP_LOCAL ? memo_definition(table) : NULL;
  bool has_nodes = memo_definition(memo) || memo->lacks_needs || memo->is_whole;
  for (int i = 0; definition && !has_nodes && i < definition->lookups.count; i++) {
    const Lookup *lookup = &definition->lookups.at[i];
    bool applies = lookup->attribute == memo->node.step->name;
    for (int j = 0; applies && j < lookup->keys.count; j++)
      applies = may_compute(memory, table, lookup->attribute, lookup->keys.at[j]);
    if (applies)
      return lookup;
  }
  return NULL;
}

static Finding *finding_for(Memory *memory, Value table, Finding *last) {
  Finding *finding =
      findings_find(&memory->findings, &memory->comparer, &memory->question, table, last);
  if (finding)
    return finding;
  int64_t *started = &memory->run.answer.statistics.equations;
  int64_t to_limit = memory->run.request.max_steps - *started;
  int64_t to_pause = memory->stop - memory->equations;
  finding = findings_add(&memory->findings, &memory->question, table,
                         to_pause < to_limit ? to_pause : to_limit);
  if (finding) {
    *started += finding->equations;
    memory->equations += finding->equations;
    memory->made += 1 + finding->footprint.count / PLACES_PER_NODE;
  }
  return finding;
}

/* A search that fails is computed again as nodes, which reports the fault in its context. So is
 * one within which the run must pause. */
static void look_up(Memory *memory, Memo *memo, const Lookup *lookup) {
  Memo *table = memo_owner(memo);
  Trail *needs = memory->no_needs;
  memory->question.attribute = lookup->attribute;
  memory->question.keys.count = 0;
  VEC_EACH (i, lookup->keys) {
    const Variable *name = lookup->keys.at[i]->left;
    Memo *key = follow(memory, table, name);
    if (!await(memory, TASK_DEFINE, memo, 0, key))
      return;
    VEC_PUSH(memory->question.keys, ((Given){name->name, key->node.value}));
    needs = trail_add(needs, name);
  }
  Finding *finding = finding_for(memory, table->node.value, memo->is_lookup ? memo->finding : NULL);
  if (!finding) {
    compute(memory, memo);
    return;
  }
  memo->is_lookup = true;
  memo->finding = finding;
  memo->needs = needs;
  settle(memory, memo, finding->value);
}

/* ---- Small subtrees ---- */

/* Answers the errand's questions. One that fails is computed again as nodes, like a search. */
static void run_errand(Memory *memory, Memo *memo) {
  Errand *errand = memo->errand;
  for (const Variable *question; (question = errand_question(errand));) {
    Memo *needed = follow(memory, memo_owner(memo), question);
    if (!await(memory, TASK_DEFINE, memo, 0, needed))
      return;
    memo->needs = trail_add(memo->needs, question);
    errand_answer(errand, needed->node.value);
  }
  Statistics work;
  Value value = errand_result(errand, &work);
  if (!value) {
    compute(memory, memo);
    return;
  }
  coarse_end(&memory->coarse, errand);
  memory->run.answer.statistics.equations += work.equations;
  memory->equations += work.equations;
  memory->comparer.credit += CREDIT_PER_CELL * work.cells;
  memo->errand = NULL;
  memo->lacks_needs = memo->is_computing = false;
  settle(memory, memo, value);
}

/* An errand cannot pause, so a run that may takes nodes. */
static void compute_anew(Memory *memory, Memo *memo) {
  Errand *errand = memory->stop == INT64_MAX ? coarse_begin(&memory->coarse, memo->node.step->name,
                                                            memo_owner(memo)->node.value)
                                             : NULL;
  if (!errand) {
    compute(memory, memo);
    return;
  }
  memo->is_whole = memo->is_computing = true;
  memo->errand = errand;
  memo->needs = memory->no_needs;
  run_errand(memory, memo);
}

static void skip_whole(Memory *memory, Memo *memo) {
  Memo *tree = memo_owner(memo);
  bool is_stale = memo->lacks_needs || tree->changed > memo->checked;
  for (int i = 0; !is_stale && i < memo->needs->count; i++) {
    Memo *needed = follow(memory, tree, trail_at(memo->needs, i));
    if (!await(memory, TASK_DEFINE, memo, 0, needed))
      return;
    is_stale = needed->changed > memo->checked;
  }
  if (is_stale)
    compute_anew(memory, memo);
  else
    settle(memory, memo, memo->node.value);
}

/* ---- Forcing ---- */

static void define(Memory *memory, Memo *memo) {
  const Memo *definer = memo_definer(memo);
  Value tree = definer->node.value;
  if (memo_is_child(memo)) {
    Value child = value_child(tree, memo->node.step->child);
    memo->is_running = false;
    if (child)
      settle_copy(memory, memo, child);
    else
      fault_child(&memory->run, tasks_place(&memory->demand), tree, memo->node.step->child);
    return;
  }
  const Definition *definition = memo_definition(memo);
  const Lookup *lookup = memo->is_inherited ? NULL : lookup_for(memory, memo);
  if (memo->is_whole) {
    (memo->is_computing ? run_errand : skip_whole)(memory, memo);
  } else if (lookup) {
    look_up(memory, memo, lookup);
  } else if (!memo->needs && !memo->is_inherited) {
    compute_anew(memory, memo);
  } else if (!definition || value_is_int(tree) ||
             value_cell(tree)->constructor != definition->constructor) {
    compute(memory, memo);
  } else {
    tasks_push(&memory->demand, (Task){TASK_STORE, &memo->node, .equation = definition->equation});
    bool may_skip =
        definer->changed <= memo->checked && !memo->lacks_needs && !trail_is_open(memo->needs);
    if (!memory->run.answer.outcome)
      (may_skip ? skip : check)(memory, memo, 0);
  }
}

/* For a node that is no alias. */
static inline void start(Memory *memory, Memo *memo) {
  Memo *definer = memo_definer(memo);
  if (!definer) {
    Value given = tasks_given(&memory->demand, &memo->node);
    memo->needs = memory->no_needs;
    if (given)
      settle(memory, memo, given);
  } else {
    memo->is_running = true;
    if (await(memory, TASK_DEFINE, memo, 0, definer))
      define(memory, memo);
  }
}

static void settle_address(Memory *memory, Memo *memo) {
  Value reference = value_of_reference(memory->run.store, memo->node.owner);
  memo->needs = memo_owner(memo)->is_inherited ? memory->any_needs : memory->no_needs;
  if (reference)
    settle(memory, memo, reference);
  else
    fault_memory(&memory->run, tasks_place(&memory->demand));
}

/* Whether a node is an alias, and of which, is found anew in each revision. */
static void route(Memory *memory, Memo *memo) {
  Route way = route_of(&memory->demand, &memo->node);
  Memo *needed = memo_of(way.target ? way.target : way.awaited);
  memo->is_running = needed && !await(memory, TASK_ROUTE, memo, 0, needed);
  if (memo->is_running || memory->run.answer.outcome)
    return;
  if (way.target || memo->is_alias) {
    memo->is_alias = way.target != NULL;
    memo->is_lookup = memo->lacks_needs = false;
    memo->target = way.target;
    memo->needs = way.target ? memory->any_needs : NULL;
  }
  if (way.target)
    settle_copy(memory, memo, way.target->value);
  else
    (node_is_address(&memo->node) ? settle_address : start)(memory, memo);
}

static void force(Memory *memory, Memo *memo) {
  if (memo->is_running)
    tasks_report_cycle(&memory->demand, &memo->node);
  else if (memory->demand.routes)
    route(memory, memo);
  else
    start(memory, memo);
}

static Node *follow_node(Demand *demand, Node *owner, const Variable *step) {
  return (Node *)follow((Memory *)demand, memo_of(owner), step);
}

static bool is_known(Demand *demand, Node *node, Node **target) {
  *target = memo_of(node)->is_alias ? memo_of(node)->target : NULL;
  return is_current((Memory *)demand, memo_of(node));
}

static void perform(Memory *memory, const Task *task) {
  Memo *memo = memo_of(task->node);
  switch (task->kind) {
  case TASK_TERM: tasks_term(&memory->demand, task->node, task->term); break;
  case TASK_APPLY: tasks_apply(&memory->demand, task->node, task->term); break;
  case TASK_FORCE: force(memory, memo); break;
  case TASK_DEFINE: define(memory, memo); break;
  case TASK_STORE: store(memory, memo, task->equation); break;
  case TASK_ROUTE: route(memory, memo); break;
  case TASK_READ: finish_read(memory, memo_of(task->reader), memo); break;
  case TASK_SKIP: skip(memory, memo, task->index); break;
  case TASK_CHECK: check(memory, memo, task->index); break;
  }
}

void update_proceed(Memory *memory) {
  Demand *demand = &memory->demand;
  while (demand->tasks.count && !memory->run.answer.outcome && memory->equations < memory->stop)
    perform(memory, &VEC_POP(demand->tasks));
}

Memo *update_ask(Memory *memory, const Variable *attribute) {
  Memo *memo = follow(memory, memory->input, attribute);
  if (memo && !is_current(memory, memo))
    push(memory, TASK_FORCE, memo, 0);
  return memo;
}

void update_abandon(Memory *memory) {
  Demand *demand = &memory->demand;
  for (int i = 0; i < demand->tasks.count; i++) {
    Task task = demand->tasks.at[i];
    if (!task_runs_node(task))
      continue;
    Memo *memo = memo_of(task.node);
    memo->is_running = false;
    if (memo->is_computing) {
      memo->read = NULL;
      memo->lacks_needs = true;
      memo->is_computing = false;
    }
  }
  demand->tasks.count = demand->values.count = 0;
}

void update_revise(Memory *memory) {
  update_abandon(memory);
  if (memory->revision == LAST_REVISION) {
    update_forget(memory);
    return;
  }
  memory->revision++;
  settle_copy(memory, memory->input, memory->run.request.input);
}

void update_forget(Memory *memory) {
  Demand *demand = &memory->demand;
  demand->tasks = (__typeof__(demand->tasks)){0};
  demand->values = (Values){0};
  memory->comparer = (Comparer){0};
  findings_forget(&memory->findings);
  memory->made = 0;
  memory->revision = 1;
  memory->reader = NULL;
  memory->input = NEW(Memo);
  memory->input->node.step = variable_self(memory->run.store->program->table);
  if (memory->run.request.input)
    settle_copy(memory, memory->input, memory->run.request.input);
}

void update_start(Memory *memory) {
  tasks_start(&memory->demand, &memory->run);
  memory->demand.read = read_variable;
  memory->demand.follow = follow_node;
  memory->demand.is_known = is_known;
  memory->demand.routes = memory->run.store->has_references;
  memory->no_needs = trail_new(NULL);
  memory->any_needs = trail_new_open();
  memory->coarse.store = memory->run.store;
  memory->searches.program = memory->run.store->program;
  findings_start(&memory->findings, memory->run.store);
  update_forget(memory);
}
