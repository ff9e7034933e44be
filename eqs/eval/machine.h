/* The visits engine: runs the code of a schedule, on a stack of its own. */
#ifndef EQS_EVAL_MACHINE_H
#define EQS_EVAL_MACHINE_H

#include "eqs/eval/code.h"

/* Fills in the run's answer. */
void machine_run(Run *run, const Code *code);

/* One visit for a caller that has the inherited attributes computed only when they are needed: it
 * halts to ask for each. It has no step limit, and reports no fault. */
typedef struct Errand Errand;

/* For the code of `code_compile_errands`. */
Errand *errand_new(Store *store, const Code *code);
/* The errand is new, or has its result. This and `errand_answer` run it until it halts. */
void errand_start(Errand *errand, const Visit *visit, Value tree);
/* The inherited attribute of the tree, as `@.h`, for which it waits. NULL once it is over. */
const Variable *errand_question(const Errand *errand);
void errand_answer(Errand *errand, Value value);
/* For one that is over. NO_VALUE after a fault. */
Value errand_result(const Errand *errand, Statistics *work);

#endif
