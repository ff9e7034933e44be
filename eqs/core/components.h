/* Groups of attributes that read one another. */
#ifndef EQS_CORE_COMPONENTS_H
#define EQS_CORE_COMPONENTS_H

#include "eqs/core/closed.h"

typedef struct {
  Attributes members;
  bool recursive;
} Component;
typedef VEC(Component) Components;

/* The strongly connected components of `attributes`, each after those that it reads. Reads of
 * other attributes are ignored. If `closures`, a function value counts as a read. */
Components components_of(Attributes attributes, bool closures);

#endif
