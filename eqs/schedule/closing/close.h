/* From flat equations to closed ones (eqs/core/closed.h); flatten.h leads back. */
#ifndef EQS_SCHEDULE_CLOSING_CLOSE_H
#define EQS_SCHEDULE_CLOSING_CLOSE_H

#include "eqs/base/diag.h"
#include "eqs/core/closed.h"
#include "eqs/core/program.h"

/* A by-need program whose roots are the exported attributes. Parameter 0 of each attribute is the
 * tree and its body is a `case` on that; the others are the inherited attributes that it can need,
 * under their own names.
 *
 * NULL if the program is not strongly non-circular, reads a path that no visit reaches, or has many
 * hundreds of attributes on one constructor. That is no fault in the program, so the reason is
 * reported as a warning. */
ClosedProgram *close_program(const Program *program, Diagnostics *reasons);

/* A closed program whose parts can be found by the names of the flat one's table. */
typedef struct {
  ClosedProgram *closed; /* NULL as above. */
  Map attributes;        /* -> Attribute; the exported ones come first. */
  Map constructors;      /* -> Constructor. */
} ClosedIndex;
/* Closes the attributes that no export needs too. */
ClosedIndex close_whole(const Program *program, Diagnostics *reasons);

#endif
