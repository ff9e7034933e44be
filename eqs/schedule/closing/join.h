/* Puts a program together again, once the plain part of its split (plain.h) has been transformed.
 *
 * The two parts share no attribute and no local: the new one's are renamed where they clash. But
 * users give an inherited attribute such as `depth` under its own name. If that clashes, an export
 * starts the new part on a copy of the input:
 *
 *   fork ->  @.r = @.Whole.r2   @.Whole = @   @.Whole.depth2 = @.depth */
#ifndef EQS_SCHEDULE_CLOSING_JOIN_H
#define EQS_SCHEDULE_CLOSING_JOIN_H

#include "eqs/schedule/plain.h"

/* Both parts of `split` must be there. The result has no source. */
Program *join_parts(const Program *whole, Split split, const Program *transformed);

#endif
