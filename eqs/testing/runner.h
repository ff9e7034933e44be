/* Runs one program on many cases, with the demand engine and within bounds. */
#ifndef EQS_TESTING_RUNNER_H
#define EQS_TESTING_RUNNER_H

#include "eqs/eval/tasks.h"

typedef struct {
  Run run;
  Demand demand;
  bool has_conditions;
  int64_t max_steps; /* Of one attribute, or of all the conditions of a case. */
  int64_t spent;     /* By all runs: their equations, and the nodes of their inputs. */
  int64_t runs;
  int toll;          /* What each run adds to that, for the program's largest equation. */
  VEC(Node *) trees; /* The decorations of the current case. A fault ends one. */
} Runner;

typedef struct {
  Outcome outcome;
  Value value; /* NO_VALUE unless there is one. */
  Diagnostics faults;
} Result;

/* How a case stands with the conditions. Looking stops at the second that is broken. */
typedef struct {
  int broken;
  const Equation *condition; /* The first that is, */
  const char *path;          /* and its node, as in `@.2.1`. */
  Result failure;            /* Unless it is zeroed, some condition has no truth value. */
} Validity;

/* A step stands for a bounded amount of work. Going through something of this many parts, such as
 * an equation or the options of a shape, counts as so many more: none, unless it is huge. */
int steps_for_bulk(int parts);

Runner *runner_new(Store *store, int64_t max_steps);
/* Starts on the `input` and `given` of a request. */
void runner_load(Runner *runner, Request request);
Validity runner_check(Runner *runner);
/* The attribute is a name of the runner's program. */
Result runner_ask(Runner *runner, Name attribute);

#endif
