/* From closed equations (eqs/core/closed.h) back to flat ones; close.h leads the other way. */
#ifndef EQS_SCHEDULE_CLOSING_FLATTEN_H
#define EQS_SCHEDULE_CLOSING_FLATTEN_H

#include "eqs/core/closed.h"
#include "eqs/core/program.h"

/* The equations of all that the roots reach, with the roots as the export list. An attribute that
 * matches on no parameter is defined on a constructor of its own, `NAME'call`.
 *
 * A by-need program gives a checked, strongly non-circular one with the same values. A strict one
 * gives a picture, for reading only: an opaque operation looks like a constructor, `(then a b)`
 * computes `a` for its effect, and `otherwise` stands for the constructors that have no arm. */
Program *flatten_program(const ClosedProgram *closed);

/* Shows attributes while they are being transformed, each under one name throughout. */
typedef struct Viewer Viewer;
Viewer *flatten_viewer(const ClosedProgram *closed);
/* The equations of `attribute` alone, without those that it reads, as text. NULL if they look as
 * they did the last time. */
const char *flatten_view(Viewer *viewer, const Attribute *attribute);
/* The equation that says that `attribute` is one of its parameters, such as `@.a = @.h`. */
const char *flatten_identity(Viewer *viewer, const Attribute *attribute, int parameter);

#endif
