/* Merges the files of a lineage. An equation overrides those for the same variable in the files
 * that its own extends; exports, conditions and declarations add up. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_INHERIT_H
#define EQS_FRONTENDS_EQ_ELABORATE_INHERIT_H

#include "frontends/eq/elaborate/aspects.h"

/* The result has each declaration once, but for the defaults, which go to `defaults`. NULL after
 * a clash. */
Program *inherit_merge(const Lineage *lineage, Programs woven, Declarations *defaults);

#endif
