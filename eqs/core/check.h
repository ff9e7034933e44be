/* The static checks, which establish the invariants that eqs/core/program.h lists. */
#ifndef EQS_CORE_CHECK_H
#define EQS_CORE_CHECK_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"

/* Reports every fault; true if there is none. */
bool check_program(const Program *program, Diagnostics *diagnostics);

#endif
