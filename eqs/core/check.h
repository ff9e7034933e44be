/* The static checks, which establish the invariants that eqs/core/program.h lists. */
#ifndef EQS_CORE_CHECK_H
#define EQS_CORE_CHECK_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"

/* Reports every fault, but for those that `Program.unread` may explain. True if there is none, and
 * the program is whole. */
bool check_program(const Program *program, Diagnostics *diagnostics);
/* Whether users may ask a checked program for the attribute. Reports an error if not. */
bool check_asked(const Program *program, const char *attribute, Diagnostics *diagnostics);

/* The places that build a constructor with one number of children. */
typedef struct {
  int arity, count;
  Span first;
} Builds;

/* For each constructor that is built, its commonest Builds. A checked program has no others. */
Map check_count_builds(const Program *program);

/* After a message about an equation that does not stand as it is in the text, says what it is. */
void equation_explain(const Block *block, const Equation *equation, Diagnostics *diagnostics);

#endif
