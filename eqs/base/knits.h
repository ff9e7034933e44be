/* The strongly connected components of any graph. */
#ifndef EQS_BASE_KNITS_H
#define EQS_BASE_KNITS_H

#include "eqs/base/vec.h"

typedef VEC(void *) Things;
typedef Things Successors(void *context, void *thing);

typedef struct {
  Things members;
  bool is_recursive;
} Knit;
typedef VEC(Knit) Knits;

/* Those of all that `roots` reach, each after those that it reaches. */
Knits knits_of(Things roots, Successors *successors, void *context);

#endif
