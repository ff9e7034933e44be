/* Weaves a file's aspects into its other equations. One without parameters is in force where it
 * stands; one with parameters, once for each `use`, with those attributes in their place. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_ASPECTS_H
#define EQS_FRONTENDS_EQ_ELABORATE_ASPECTS_H

#include "frontends/eq/elaborate/lineage.h"

typedef VEC(const Program *) Programs;

/* For each file of the lineage, what is in force in it, with spans in the lineage's source. It
 * fills in `homes`. Empty after errors. */
Programs aspects_weave(Lineage *lineage);

#endif
