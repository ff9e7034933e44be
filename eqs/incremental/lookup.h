/* The results of look-ups, shared by all their uses. An entry keeps no nodes: only its keys, its
 * value, and the footprint of its search on the table. */
#ifndef EQS_INCREMENTAL_LOOKUP_H
#define EQS_INCREMENTAL_LOOKUP_H

#include "eqs/incremental/footprint.h"

typedef struct {
  Name attribute;
  VEC(Given) keys;
} Question;

typedef struct {
  Question question;
  Value table; /* The last that was found to give `value`. */
  Value value;
  Footprint footprint;
  int64_t equations; /* That the search took. */
} Entry;

typedef struct {
  Map latest; /* From a question to its newest entry. */
  Run run;
  Demand demand;
} Entries;

void entries_start(Entries *entries, Store *store);
void entries_forget(Entries *entries);
/* An entry that holds of `table`, or NULL. `last` is tried first, unless it is NULL. */
Entry *entries_find(Entries *entries, Comparer *comparer, const Question *question, Value table,
                    Entry *last);
/* Runs the search. NULL, with nothing reported, if it fails or needs more equations. */
Entry *entries_add(Entries *entries, const Question *question, Value table, int64_t max_steps);

#endif
