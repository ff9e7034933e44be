/* Prints schedules for people to read. */
#ifndef EQS_SCHEDULE_VISITS_LISTING_H
#define EQS_SCHEDULE_VISITS_LISTING_H

#include "eqs/base/buf.h"
#include "eqs/schedule/visits/passes.h"
#include "eqs/schedule/visits/schedule.h"
#include "eqs/schedule/visits/states.h"

/* Such as `[accu -> rev]`. */
void visit_print_signature(Buf *out, const Visit *visit);
void schedule_print(Buf *out, const Schedule *schedule);
/* Whether it holds no action at all, and so is left out of a listing. */
bool branch_is_silent(const Branch *branch);

/* The same signature for numbered attributes. */
const char *signature_text(const Depends *depends, Bits attributes);
/* Such as `{mini gath}`. */
const char *state_text(const Depends *depends, const State *state);
void visit_graph_print(Buf *out, const VisitGraph *graph);
void passes_print(Buf *out, const TreePasses *passes);

#endif
