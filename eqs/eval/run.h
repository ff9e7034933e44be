/* What the two engines share during a run: the *prim* rule on values, and the wording of faults. */
#ifndef EQS_EVAL_RUN_H
#define EQS_EVAL_RUN_H

#include "eqs/eval/eval.h"

typedef struct {
  Store *store;
  Request request; /* With its limits filled in, and no attribute asked twice. */
  Diagnostics *diagnostics;
  Answer answer;
} Run;

/* An equation that is being computed. Both fields are NULL in the request itself. */
typedef struct {
  Name constructor;
  const Equation *equation;
} Place;

/* For any primitive but the lazy ones; `not` takes its operand twice. NO_VALUE on a fault. */
Value run_primitive(Store *store, Prim prim, Value left, Value right);

/* Each of these reports an error and sets the run's outcome. */
void fault_primitive(Run *run, Place place, Prim prim, Value left, Value right);
void fault_test(Run *run, Place place, Value test);
void fault_child(Run *run, Place place, Value tree, int index);
/* A synthesized attribute or a local that `tree` does not define. */
void fault_undefined(Run *run, Place place, Value tree, Name name);
/* An inherited attribute that `parent` does not define on its `site`, such as "@.1". `parent` is
 * NULL for the input, and `tree` is NO_VALUE if it has not been computed. */
void fault_inherited(Run *run, Place place, Value tree, Name attribute, Name parent,
                     const char *site);
void fault_circular(Run *run, Place place, const char *path);
void fault_steps(Run *run, Place place);
void fault_memory(Run *run, Place place);

#endif
