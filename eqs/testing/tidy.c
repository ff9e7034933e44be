#include "eqs/testing/tidy.h"

#include "eqs/incremental/same.h"
#include "eqs/testing/shrink.h"

#include <stdlib.h>

typedef struct {
  Test test;
  int nodes, order;
  Map reached; /* Goal -> the set of the hashes of its values. */
  bool is_dropped;
} Entry;

/* Which values the tests that are left give a goal. */
typedef struct {
  Map givers; /* A hash -> how many tests. */
  int different;
} Supply;

static int compare_entries(const void *left, const void *right) {
  const Entry *a = left, *b = right;
  return a->nodes != b->nodes ? a->nodes - b->nodes : a->order - b->order;
}

static Map reached_by(Search *search, Value test) {
  Map reached = {0};
  search_trial(search, case_request(search->domain, test));
  Hits hits = coverage_hits(search->coverage, search->runner, true);
  VEC_EACH (i, hits) {
    Hit hit = hits.at[i];
    uintptr_t hash = values_wanted(hit.goal->option) > 1 ? same_hash(hit.value) : 0;
    map_add(MAP_MAKE(&reached, hit.goal, Map), (const void *)hash);
  }
  return reached;
}

/* Adds or takes away what a test gives. True if some goal is the further for it. */
static bool supply(Map *supplies, const Entry *entry, int by) {
  bool is_loss = false;
  MAP_EACH (goal, entry->reached) {
    Supply *stock = MAP_MAKE(supplies, goal->key, Supply);
    int before = stock->different;
    MAP_EACH (hash, *(const Map *)goal->value) {
      int givers = map_get_int(&stock->givers, hash->key);
      map_put_int(&stock->givers, hash->key, givers + by);
      stock->different += !givers - !(givers + by);
    }
    is_loss |= stock->different < before &&
               stock->different < values_wanted(((const Goal *)goal->key)->option);
  }
  return is_loss;
}

static void drop_redundant(Search *search, Entry *entries, int count) {
  Map supplies = {0};
  for (int i = 0; i < count; i++) {
    entries[i].reached = reached_by(search, entries[i].test.test);
    supply(&supplies, &entries[i], 1);
  }
  for (int i = count - 1; i >= 0; i--) {
    entries[i].is_dropped = !supply(&supplies, &entries[i], -1);
    if (!entries[i].is_dropped)
      supply(&supplies, &entries[i], 1);
  }
}

void tidy_tests(Search *search) {
  int count = search->tests.count;
  Entry *entries = NEW_ARRAY(Entry, count + 1);
  VEC_EACH (i, search->tests) {
    Test test = search->tests.at[i];
    entries[i] = (Entry){.test = test, measure_of(test.test).nodes, i};
    VEC_EACH (j, search->domain->inherited)
      entries[i].nodes -= value_child(test.test, j + 2) == search->domain->absent;
  }
  qsort(entries, (size_t)count, sizeof(Entry), compare_entries);
  if (!search->options.is_negative)
    drop_redundant(search, entries, count);
  search->tests.count = 0;
  for (int i = 0; i < count; i++)
    if (!entries[i].is_dropped)
      VEC_PUSH(search->tests, entries[i].test);
}
