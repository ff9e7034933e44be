#include "eqs/core/reference.h"

#include "eqs/core/print.h"

/* Counts in `index` the subterms that end before the first reference does. */
static bool find_reference(const Term *term, int *index) {
  VEC_EACH (i, term->operands)
    if (find_reference(term->operands.at[i], index))
      return true;
  *index += !term_is_reference(term);
  return term_is_reference(term);
}

Referral referral_in_equation(const Block *block, const Equation *equation) {
  int index = 0;
  if (!find_reference(equation->right, &index))
    return (Referral){0};
  return (Referral){block, equation, equation_subterm(equation, index)};
}

Referral referral_in_program(const Program *program) {
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations) {
      const Block *block = program->blocks.at[i];
      Referral referral = referral_in_equation(block, block->equations.at[j]);
      if (referral.equation)
        return referral;
    }
  return (Referral){0};
}

const char *referral_text(Referral referral) {
  return mem_format("%s takes a reference", equation_subject(referral.block, referral.equation));
}
