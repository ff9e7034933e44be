#include "eqs/incremental/session.h"

#include "eqs/incremental/sweep.h"
#include "eqs/incremental/update.h"

#include <string.h>

enum { FEWEST_SWEPT = 20000 };

struct Session {
  Memory memory;
  Variables watched;
  int64_t alive;       /* Nodes after the last sweep, or the first run. */
  int64_t sweep_every; /* 0 for as many as are alive. */
  int grain;           /* Negative if it follows the size of the term. */
  bool is_edited;      /* Since the last run. */
  size_t allowance;    /* The store's, between calls. */
};

Session *session_new(Store *store, int64_t max_steps, int64_t max_megabytes) {
  Session *session = NEW(Session);
  Request request = {.max_steps = max_steps ? max_steps : EVAL_DEFAULT_STEPS,
                     .max_megabytes = max_megabytes ? max_megabytes : EVAL_DEFAULT_MEGABYTES,
                     .is_session = true};
  session->memory.run = (Run){.store = store, .request = request};
  session->grain = -1;
  update_start(&session->memory);
  return session;
}

void session_set_grain(Session *session, int cells) {
  session->grain = cells;
}

static void forget(Session *session) {
  update_forget(&session->memory);
  session->alive = 0;
}

/* ---- Edits ---- */

void session_load(Session *session, Value input) {
  Run *run = &session->memory.run;
  run->request.input = input;
  session->memory.coarse.grain = session->grain < 0 ? coarse_grain_for(input) : session->grain;
  forget(session);
  store_limit(run->store, SIZE_MAX); /* The memory limit counts from here. */
  session->allowance = request_bytes(&run->request);
}

void session_give(Session *session, Given given) {
  Request *request = &session->memory.run.request;
  int at = 0;
  while (at < request->given.count && request->given.at[at].attribute != given.attribute)
    at++;
  if (at == request->given.count)
    VEC_PUSH(request->given, given);
  else if (same_value(&(Comparer){.credit = INT64_MAX}, request->given.at[at].value, given.value))
    return;
  request->given.at[at] = given;
  session->is_edited = true;
  if (request->input)
    update_revise(&session->memory);
}

Value session_input(const Session *session) {
  return session->memory.run.request.input;
}

int session_replace(Session *session, const int *path, int count, Value subtree) {
  Run *run = &session->memory.run;
  Value *spine = NEW_ARRAY(Value, count + 1);
  spine[0] = run->request.input;
  for (int i = 0; i < count; i++) {
    spine[i + 1] = path[i] > 0 ? value_child(spine[i], path[i]) : NO_VALUE;
    if (!spine[i + 1])
      return i;
  }
  if (same_value(&(Comparer){.credit = INT64_MAX}, spine[count], subtree))
    return count;
  for (int i = count - 1; i >= 0; i--) {
    const Cell *old = value_cell(spine[i]);
    Cell *cell = mem_or_give_up(store_cell(run->store, old->constructor, old->arity));
    memcpy(cell->children, old->children, (size_t)old->arity * sizeof(Value));
    cell->children[path[i] - 1] = subtree;
    subtree = (Value)cell;
  }
  run->request.input = subtree;
  session->is_edited = true;
  update_revise(&session->memory);
  return count;
}

/* ---- Runs ---- */

/* A sweep visits every node, so it waits until as many new ones may be waste. */
static void tidy(Session *session) {
  Memory *memory = &session->memory;
  if (!session->alive) {
    session->alive = memory->made;
    memory->made = 0;
  } else if (memory->made >=
             (session->sweep_every ? session->sweep_every : session->alive + FEWEST_SWEPT)) {
    session->alive = sweep(memory);
    update_revise(memory); /* A current node may have lost what `needs_add` looks for. */
  }
}

static void begin(Session *session, int64_t stop, Diagnostics *diagnostics) {
  Run *run = &session->memory.run;
  if (session->is_edited)
    tidy(session);
  session->is_edited = false;
  session->memory.stop = stop;
  run->diagnostics = diagnostics;
  run->answer = (Answer){.outcome = OUTCOME_VALUES};
  /* `store_limit` measures the heap, which takes longer than most edits. */
  run->store->limit = request_bytes(&run->request);
  run->store->allowance = session->allowance;
}

/* False on a fault. A run without end leaves nothing worth keeping. */
static bool end(Session *session) {
  Run *run = &session->memory.run;
  Outcome outcome = run->answer.outcome;
  session->allowance = run->store->allowance;
  run->store->limit = run->store->allowance = SIZE_MAX;
  run->diagnostics = NULL;
  if (outcome == OUTCOME_FAULT)
    update_abandon(&session->memory);
  else if (outcome != OUTCOME_VALUES)
    forget(session);
  return outcome == OUTCOME_VALUES;
}

static bool is_current(const Session *session, const Variable *attribute) {
  const Memo *memo = memo_of(node_follow(&session->memory.input->node, attribute));
  return memo && memo->checked == session->memory.revision;
}

Value session_eval(Session *session, Name attribute, Diagnostics *diagnostics) {
  Memory *memory = &session->memory;
  TermTable *table = memory->run.store->program->table;
  const Variable *asked = variable_attribute(table, variable_self(table), attribute);
  update_abandon(memory);
  begin(session, INT64_MAX, diagnostics);
  const Memo *memo = update_ask(memory, asked);
  update_proceed(memory);
  if (!end(session))
    return NO_VALUE;
  if (VEC_FIND(session->watched, asked) < 0)
    VEC_PUSH(session->watched, asked);
  return memo->node.value;
}

bool session_step(Session *session, int64_t equations, Diagnostics *diagnostics) {
  Memory *memory = &session->memory;
  bool has_end = equations < INT64_MAX - memory->equations;
  begin(session, has_end ? memory->equations + equations : INT64_MAX, diagnostics);
  update_proceed(memory);
  VEC_EACH (i, session->watched)
    if (!memory->demand.tasks.count && !memory->run.answer.outcome) {
      update_ask(memory, session->watched.at[i]);
      update_proceed(memory);
    }
  return end(session);
}

bool session_is_pending(const Session *session) {
  VEC_EACH (i, session->watched)
    if (!is_current(session, session->watched.at[i]))
      return true;
  return false;
}

int64_t session_equations(const Session *session) {
  return session->memory.equations;
}

void session_probe(Session *session, Probe probe) {
  session->sweep_every = probe.sweep_every;
  session->memory.computed = probe.computed;
  session->memory.context = probe.context;
}
