/* The results of look-ups, shared by all their uses. A finding keeps no nodes: only its keys, its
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
} Finding;

typedef struct {
  Map latest; /* From a question to its newest finding. */
  Run run;
  Demand demand;
} Findings;

void findings_start(Findings *findings, Store *store);
void findings_forget(Findings *findings);
/* A finding that holds of `table`, or NULL. `last` is tried first, unless it is NULL. */
Finding *findings_find(Findings *findings, Comparer *comparer, const Question *question,
                       Value table, Finding *last);
/* Runs the search. NULL, with nothing reported, if it fails or needs more equations. */
Finding *findings_add(Findings *findings, const Question *question, Value table, int64_t max_steps);

#endif
