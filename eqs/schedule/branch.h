/* The lazy primitives, seen alike: a test, which is the first operand, and two arms. */
#ifndef EQS_SCHEDULE_BRANCH_H
#define EQS_SCHEDULE_BRANCH_H

#include "eqs/core/term.h"

static inline bool term_branches(const Term *term) {
  return term->kind == TERM_PRIM &&
         (term->prim == PRIM_IF || term->prim == PRIM_AND || term->prim == PRIM_OR);
}

/* What the term comes to when its test is `truth`. NULL where that is the truth value itself:
 * (and a b) is (if a b (false)), and (or a b) is (if a (true) b). */
static inline const Term *term_arm(const Term *term, bool truth) {
  if (term->prim == PRIM_IF)
    return term->operands.at[truth ? 1 : 2];
  return truth == (term->prim == PRIM_AND) ? term->operands.at[1] : NULL;
}

#endif
