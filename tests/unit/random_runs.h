/* Runs of a query, in a form that can be compared between programs. */
#ifndef EQS_TESTS_UNIT_RANDOM_RUNS_H
#define EQS_TESTS_UNIT_RANDOM_RUNS_H

#include "eqs/eval/value.h"
#include "tests/unit/random_program.h"

typedef struct {
  bool has_value;
  bool too_long; /* It met a limit, so nothing is known. */
  bool by_visits;
  const char *text; /* The values, or why there are none. */
  int64_t cells, equations;
} Observation;

/* NULL if the text has faults, which are then printed. */
Program *runs_parse(const char *text);
/* Fails the test unless the text is a term that the program takes. */
Value runs_value(Store *store, const char *text);
const char *runs_messages(Diagnostics diagnostics);
Observation runs_observe(const Program *program, Query query, bool by_visits, int64_t max_steps);
/* The query as a `# run:` line for tests/eq. */
const char *runs_describe(Query query);

#endif
