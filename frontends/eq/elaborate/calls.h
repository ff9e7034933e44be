/* Parameters and calls as they are written (unit.h), and their static checks. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_CALLS_H
#define EQS_FRONTENDS_EQ_ELABORATE_CALLS_H

#include "frontends/eq/unit.h"

static inline bool term_is_call(const Term *term) {
  return term->kind == TERM_BUILD && name_is(term->constructor, UNIT_MARK);
}

/* The parameter that the variable starts from, without its mark; or NULL. */
const char *variable_parameter(const Variable *variable);
/* The steps of `variable` that follow its first `skipped`, taken from `start`. */
const Variable *variable_moved(TermTable *table, const Variable *variable, int skipped,
                               const Variable *start);

bool calls_are_present(const Program *program);
/* Reports each call with a wrong number of arguments, and the static errors of the program as it is
 * written. There, the declared type of an attribute with parameters is that of its results. */
bool calls_check(const Program *program, Diagnostics *diagnostics);

#endif
