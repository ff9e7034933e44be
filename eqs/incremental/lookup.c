#include "eqs/incremental/lookup.h"

#include "eqs/eval/demand.h"

static uint64_t question_hash(const void *key) {
  const Question *question = key;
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

void entries_start(Entries *entries, Store *store) {
  entries->run.store = store;
  tasks_start(&entries->demand, &entries->run);
}

void entries_forget(Entries *entries) {
  entries->latest = (Map){0};
}

static bool answers(Entry *entry, Comparer *comparer, const Question *question, Value table) {
  if (!entry || !same_question(comparer, &entry->question, question) ||
      (entry->table != table && !footprint_agrees(entry->footprint, comparer, entry->table, table)))
    return false;
  entry->table = table;
  return true;
}

Entry *entries_find(Entries *entries, Comparer *comparer, const Question *question, Value table,
                    Entry *last) {
  if (answers(last, comparer, question, table))
    return last;
  Entry *latest = map_get(&entries->latest, slot_of(question));
  return latest != last && answers(latest, comparer, question, table) ? latest : NULL;
}

Entry *entries_add(Entries *entries, const Question *question, Value table, int64_t max_steps) {
  Entry *entry = NEW(Entry);
  *entry = (Entry){{.attribute = question->attribute}, .table = table};
  VEC_APPEND(entry->question.keys, question->keys);
  Run *run = &entries->run;
  Diagnostics unreported = {0};
  *run = (Run){run->store, {.input = table, .max_steps = max_steps}, .diagnostics = &unreported};
  VEC_APPEND(run->request.given, question->keys);
  VEC_PUSH(run->request.asked, question->attribute);
  Map uses = {0};
  Watcher watcher = footprint_watcher(&uses);
  entries->demand.watcher = &watcher;
  demand_rerun(&entries->demand);
  entries->demand.watcher = NULL;
  run->diagnostics = NULL;
  if (run->answer.outcome)
    return NULL;
  entry->value = run->answer.values.at[0];
  entry->footprint = footprint_of(&uses, table, entry->value);
  entry->equations = run->answer.statistics.equations;
  map_put(&entries->latest, slot_of(question), entry);
  return entry;
}
