/* The static checks, which establish the invariants that eqs/core/program.h lists. */
#ifndef EQS_CORE_CHECK_H
#define EQS_CORE_CHECK_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"

/* Reports every fault, but for those that `Program.unread` may explain. True if there is none, and
 * the program is whole. */
bool check_program(const Program *program, Diagnostics *diagnostics);
/* Why no equation may define the variable, or NULL. */
const char *check_left_side(const Variable *left);
/* Whether users may ask a checked program for the attribute. Reports an error if not. */
bool check_asked(const Program *program, const char *attribute, Diagnostics *diagnostics);

/* After a message about an equation that does not stand as it is in the text, says what it is. */
void equation_explain(const Block *block, const Equation *equation, Diagnostics *diagnostics);

#endif
