#include "eqs/incremental/lookup.h"

#include "eqs/eval/demand.h"

static uint64_t question_hash(const Question *question) {
  uint64_t hash = (uintptr_t)question->attribute;
  VEC_EACH (i, question->keys)
    hash = hash_mix(hash, same_hash(question->keys.at[i].value));
  return hash;
}

static bool same_question(Comparer *comparer, const Question *a, const Question *b) {
  bool is_same = a->attribute == b->attribute && a->keys.count == b->keys.count;
  for (int i = 0; is_same && i < a->keys.count; i++)
    is_same = a->keys.at[i].attribute == b->keys.at[i].attribute &&
              same_value(comparer, a->keys.at[i].value, b->keys.at[i].value);
  return is_same;
}

/* Questions of one hash take one another's place, so that large keys cannot crowd the map. */
static const void *slot_of(const Question *question) {
  return (const void *)(uintptr_t)question_hash(question); // NOLINT(performance-no-int-to-ptr)
}

void findings_start(Findings *findings, Store *store) {
  findings->run.store = store;
  tasks_start(&findings->demand, &findings->run);
}

void findings_forget(Findings *findings) {
  findings->latest = (Map){0};
}

static bool answers(Finding *finding, Comparer *comparer, const Question *question, Value table) {
  if (!finding || !same_question(comparer, &finding->question, question) ||
      (finding->table != table &&
       !footprint_agrees(finding->footprint, comparer, finding->table, table)))
    return false;
  finding->table = table;
  return true;
}

Finding *findings_find(Findings *findings, Comparer *comparer, const Question *question,
                       Value table, Finding *last) {
  if (answers(last, comparer, question, table))
    return last;
  Finding *latest = map_get(&findings->latest, slot_of(question));
  return latest != last && answers(latest, comparer, question, table) ? latest : NULL;
}

Finding *findings_add(Findings *findings, const Question *question, Value table,
                      int64_t max_steps) {
  Finding *finding = NEW(Finding);
  *finding = (Finding){{.attribute = question->attribute}, .table = table};
  VEC_APPEND(finding->question.keys, question->keys);
  Run *run = &findings->run;
  Diagnostics unreported = {0};
  *run = (Run){run->store, {.input = table, .max_steps = max_steps}, .diagnostics = &unreported};
  VEC_APPEND(run->request.given, question->keys);
  VEC_PUSH(run->request.asked, question->attribute);
  Map uses = {0};
  Watcher watcher = footprint_watcher(&uses);
  findings->demand.watcher = &watcher;
  demand_rerun(&findings->demand);
  findings->demand.watcher = NULL;
  run->diagnostics = NULL;
  if (run->answer.outcome)
    return NULL;
  finding->value = run->answer.values.at[0];
  finding->footprint = footprint_of(&uses, table, finding->value);
  finding->equations = run->answer.statistics.equations;
  map_put(&findings->latest, slot_of(question), finding);
  return finding;
}
