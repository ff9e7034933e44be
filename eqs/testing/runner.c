#include "eqs/testing/runner.h"

#include "eqs/base/progress.h"
#include "eqs/eval/demand.h"

/* The memory of a run is this much, and more where it may take many steps. */
enum { LEAST_MEGABYTES = 16, STEPS_A_MEGABYTE = 2000, RUNS_A_MEASURE = 4096 };
enum { PLAIN_PARTS = 1000, PARTS_A_STEP = 4 };

int steps_for_bulk(int parts) {
  return parts > PLAIN_PARTS ? parts / PARTS_A_STEP : 0;
}

Runner *runner_new(Store *store, int64_t max_steps) {
  Runner *runner = NEW(Runner);
  runner->run.store = store;
  runner->max_steps = max_steps;
  runner->demand.routes = store->has_references;
  VEC_EACH (i, store->program->blocks)
    VEC_EACH (j, store->program->blocks.at[i]->equations) {
      const Equation *equation = store->program->blocks.at[i]->equations.at[j];
      int toll = steps_for_bulk(term_size(equation->right));
      runner->toll = toll > runner->toll ? toll : runner->toll;
      runner->has_conditions |= equation->is_condition;
    }
  tasks_start(&runner->demand, &runner->run);
  return runner;
}

void runner_load(Runner *runner, Request request) {
  progress_note("runs", runner->runs, 0);
  runner->run.request = (Request){.engine = ENGINE_DEMAND, request.input};
  VEC_APPEND(runner->run.request.given, request.given);
  runner->trees.count = 0;
}

/* Like `store_limit`, but from the last measure of the heap: a new one costs many small runs. */
static void limit_memory(Store *store, size_t bytes) {
  store->limit = store->allowance = bytes;
}

/* Returns the node of the input. What earlier runs of the case computed there is still known. */
static Node *begin(Runner *runner) {
  Run *run = &runner->run;
  bool is_sound = runner->trees.count && run->answer.outcome == OUTCOME_VALUES;
  int64_t megabytes = LEAST_MEGABYTES + runner->max_steps / STEPS_A_MEGABYTE;
  run->request.max_steps = runner->max_steps;
  run->request.max_megabytes =
      megabytes < EVAL_DEFAULT_MEGABYTES ? megabytes : EVAL_DEFAULT_MEGABYTES;
  run->answer = (Answer){.engine = ENGINE_DEMAND};
  run->diagnostics = NEW(Diagnostics);
  if (!is_sound)
    VEC_PUSH(runner->trees, demand_begin(&runner->demand));
  if (runner->runs++ % RUNS_A_MEASURE == 0)
    store_limit(run->store, SIZE_MAX);
  limit_memory(run->store, request_bytes(&run->request));
  return VEC_LAST(runner->trees);
}

/* Copies are no steps, so a run that fills its memory is charged as one that used them all. */
static Result end(Runner *runner, Value value) {
  Run *run = &runner->run;
  limit_memory(run->store, SIZE_MAX);
  bool is_full = run->answer.outcome == OUTCOME_MEMORY_LIMIT;
  runner->spent +=
      1 + runner->toll + (is_full ? runner->max_steps : run->answer.statistics.equations);
  return (Result){run->answer.outcome, value, *run->diagnostics};
}

Result runner_ask(Runner *runner, Name attribute) {
  TermTable *table = runner->run.store->program->table;
  const Variable *asked = variable_attribute(table, variable_self(table), attribute);
  Node *input = begin(runner);
  return end(runner, demand_read(&runner->demand, input, asked));
}

static void check_block(Runner *runner, Node *node, const Block *block, Validity *validity) {
  const Store *store = runner->run.store;
  for (int i = 0; i < block->equations.count && !runner->run.answer.outcome; i++) {
    const Equation *equation = block->equations.at[i];
    Value truth =
        equation->is_condition ? demand_read(&runner->demand, node, equation->left) : NO_VALUE;
    if (truth == store->truth[false] && !validity->broken++) {
      validity->condition = equation;
      validity->path = node_path(NULL, node, INT32_MAX);
    } else if (truth && truth != store->truth[false] && truth != store->truth[true]) {
      fault_test(&runner->run, (Place){block->constructor, equation}, truth);
    }
  }
}

Validity runner_check(Runner *runner) {
  Validity validity = {0};
  if (!runner->has_conditions)
    return validity;
  const Store *store = runner->run.store;
  TermTable *table = store->program->table;
  VEC(Node *) pending = {0};
  VEC_PUSH(pending, begin(runner));
  while (pending.count && validity.broken < 2 && !runner->run.answer.outcome) {
    Node *node = VEC_POP(pending);
    if (!value_is_tree(node->value))
      continue;
    const Block *block = program_block(store->program, value_constructor(store, node->value));
    if (block && block->conditions)
      check_block(runner, node, block, &validity);
    for (int i = value_cell(node->value)->arity; i > 0 && !runner->run.answer.outcome; i--) {
      const Variable *child = variable_child(table, variable_self(table), i);
      if (demand_read(&runner->demand, node, child))
        VEC_PUSH(pending, node_follow(node, child));
    }
  }
  validity.failure = end(runner, NO_VALUE);
  return validity;
}
