/* A reference interpreter for strict closed equations, which records their effects. */
#ifndef EQS_TESTS_UNIT_RANDOM_STRICT_H
#define EQS_TESTS_UNIT_RANDOM_STRICT_H

#include "eqs/core/closed.h"

/* Makes a by-need program strict, and gives some of its primitives effects, which `seed` picks:
 * they print their operands, read how much has been printed, or raise. */
void strict_convert(ClosedProgram *program, unsigned seed);

enum { STRICT_LONGEST_RUN = 8000 }; /* Steps. */

typedef struct {
  bool stuck; /* It met a missing equation or a limit. */
  bool lacks_equation, raised;
  int steps;
  const char *trace; /* What it printed, then its value or its exception. */
  int cells, constant_cells;
  int fallbacks; /* Times that a stack guard went on with the unfused definition. */
} StrictRun;

/* The equations of an attribute, over fresh `inputs` for its parameters. */
const Expr *strict_site(const Attribute *attribute, Locals *inputs);
/* The constructors that the roots reach, by name; for `strict_value`. */
Map strict_constructors(const ClosedProgram *program);
/* A ground term as a value. */
const Expr *strict_value(Map *constructors, const char *text);

/* The values are trees: the operands of their cells need not be atoms. Stack guards take
 * `deepest` for their bound, so that small inputs pass it. */
StrictRun strict_run(const ClosedProgram *program, const Expr *expr, Locals inputs, Exprs values,
                     int deepest);

#endif
