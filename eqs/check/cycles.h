/* Why a program is not strongly non-circular, in full. */
#ifndef EQS_CHECK_CYCLES_H
#define EQS_CHECK_CYCLES_H

#include "eqs/schedule/depends.h"

typedef struct {
  const Graph *graph;
  Vertices path; /* From an equation on. Each needs the next, and the last needs the first. */
} Cycle;
typedef VEC(Cycle) Cycles;

/* One short cycle for each set of variables that all need each other. */
Cycles cycles_find(const Depends *depends);
/* Reports each, step by step, and warns of each path that the analysis cannot follow. */
void cycles_report(const Depends *depends, Cycles cycles, Severity severity,
                   Diagnostics *diagnostics);

#endif
