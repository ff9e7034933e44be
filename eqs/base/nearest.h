/* Which name was meant by one that is unknown. */
#ifndef EQS_BASE_NEAREST_H
#define EQS_BASE_NEAREST_H

#include "eqs/base/name.h"

/* The candidate that the fewest slips turn into `written`, the first of several; NULL if all take
 * more than one slip in three letters. A slip adds, drops or changes a letter, or swaps two
 * neighbours; a change of case is free. `written` itself is passed over. Nothing need be interned.
 */
const char *nearest_name(const char *written, NameList candidates);
/* The end of a message: "; did you mean `NAME`?", or "" if no candidate is near. */
const char *nearest_hint(const char *written, NameList candidates);

#endif
