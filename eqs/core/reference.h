/* References, as they stand in a program. `(& x)` is the node that the variable `x` names, and not
 * its value; eqs/eval/route.h says where the steps from such a value go. */
#ifndef EQS_CORE_REFERENCE_H
#define EQS_CORE_REFERENCE_H

#include "eqs/core/program.h"

static inline bool term_is_reference(const Term *term) {
  return term->kind == TERM_PRIM && term->prim == PRIM_REFER;
}

/* A place where a program takes a reference. Zeroed if there is none. */
typedef struct {
  const Block *block;
  const Equation *equation;
  Span span;
} Referral;

/* The first. */
Referral referral_in_equation(const Block *block, const Equation *equation);
Referral referral_in_program(const Program *program);
/* For a message, such as "@.decl of 'var' takes a reference". */
const char *referral_text(Referral referral);

#endif
