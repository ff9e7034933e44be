/* The demand engine: the four deduction rules, run lazily with a cache. It is the reference. */
#ifndef EQS_EVAL_DEMAND_H
#define EQS_EVAL_DEMAND_H

#include "eqs/eval/tasks.h"

/* Fills in the run's answer. `trace` may be NULL. */
void demand_run(Run *run, Trace *trace);
/* The same on an interpreter that has been started, and may have served other requests. */
void demand_rerun(Demand *demand);

/* The same in parts, for a caller that reads at any node. This gives the input, undecorated. */
Node *demand_begin(Demand *demand);
/* The value of `variable` at `self`. NO_VALUE after a fault, which spoils the decoration. */
Value demand_read(Demand *demand, Node *self, const Variable *variable);

#endif
