/* From the names in a choice to the attributes of a closed program. */
#ifndef EQS_TRANSFORM_FOCUS_H
#define EQS_TRANSFORM_FOCUS_H

#include "eqs/schedule/closing/close.h"
#include "transform/chosen.h"

typedef struct {
  Focus focus;
  /* An attribute that does what was chosen on unknown operands, such as `b` of `a`, so that the
   * pass has a site even where the program has none. NULL in a downward composition. */
  Attribute *sample;
} Aim;

/* For a choice that names an attribute. False after an error. */
bool focus_aim(const Program *program, ClosedIndex *index, const Choice *choice, Aim *aim,
               Diagnostics *diagnostics);
/* What the sample does now. */
const Expr *focus_sample(const Aim *aim);

#endif
