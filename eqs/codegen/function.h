/* The C functions of an evaluator: one for each visit, and one for each plan that is called
 * directly, with the children of an unbuilt local for parameters. */
#ifndef EQS_CODEGEN_FUNCTION_H
#define EQS_CODEGEN_FUNCTION_H

#include "eqs/codegen/unit.h"

typedef struct {
  Buf prototypes, definitions;
} Functions;

/* Appends the function of a visit, and those of its called plans. */
void functions_add_visit(Functions *functions, Unit *unit, const Visit *visit);
/* Appends a function that makes a visit to the input, and returns its name. */
const char *functions_add_request(Functions *functions, Unit *unit, const Visit *visit);

#endif
