/* The visits engine: runs the code of a schedule, on a stack of its own. */
#ifndef EQS_EVAL_MACHINE_H
#define EQS_EVAL_MACHINE_H

#include "eqs/eval/code.h"

/* Fills in the run's answer. */
void machine_run(Run *run, const Code *code);

#endif
