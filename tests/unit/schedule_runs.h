/* Evaluators that do just what a visit graph or a list of passes says, so that these can be
 * compared with the demand engine. They compute eagerly, and a fault is a value that spreads. */
#ifndef EQS_TESTS_UNIT_SCHEDULE_RUNS_H
#define EQS_TESTS_UNIT_SCHEDULE_RUNS_H

#include "eqs/schedule/visits/passes.h"
#include "eqs/schedule/visits/states.h"
#include "tests/unit/random_program.h"

/* Each gives the text of `Observation`, "fault" if an asked attribute has no value, or NULL if the
 * run is too long. */

/* After each visit, a node forgets all that its state does not keep. */
const char *runs_by_graph(const VisitGraph *graph, Query query);
/* After each pass, the tree forgets all that is not stored. For programs without locals. */
const char *runs_by_passes(const TreePasses *passes, Query query);

#endif
