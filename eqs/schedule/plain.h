/* Only the demand engine follows references. The other commands work on the *plain* part of a
 * program: the attributes that can need no equation that takes one, and all that they can need.
 * Since an input holds no reference, a run that asks only for those never meets one. */
#ifndef EQS_SCHEDULE_PLAIN_H
#define EQS_SCHEDULE_PLAIN_H

#include "eqs/core/program.h"

/* The program itself if it takes no reference. Otherwise its part for the plain ones among `asked`,
 * which are left in that list; a warning tells of the others. NULL after an error: none is plain.
 */
const Program *plain_part(const Program *program, NameList *asked, Diagnostics *diagnostics);

typedef struct {
  const Program *plain; /* NULL if nothing can be transformed. */
  const Program *kept;  /* The other exports, with all that they can need; NULL if there is none. */
} Split;

/* The same for a transformation. A plain export that the others read is kept with them. */
Split plain_split(const Program *program, Diagnostics *diagnostics);

#endif
