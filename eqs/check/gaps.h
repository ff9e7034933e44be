/* Warns where declarations promise more, or less, than the equations hold. */
#ifndef EQS_CHECK_GAPS_H
#define EQS_CHECK_GAPS_H

#include "eqs/core/program.h"

/* Adds to `reported` the name "CONSTRUCTOR VARIABLE" for each equation that it finds lacking. */
void gaps_report(const Program *program, Map *reported, Diagnostics *diagnostics);

#endif
