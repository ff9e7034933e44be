/* Where a step goes, in a program with references.
 *
 *   x.decl = (& x.2)   gives   x.decl.type = x.2.type   and   x.decl.1.type = x.2.1.type
 *
 * The node of `x.decl.type` is an *alias*: it has no equation, and copies its target. A step from
 * an alias is an alias in turn. So a cycle through references is a cycle of nodes like any other.
 *
 * The value of `(& x)` is cached in the *address* `x.&`, an inherited attribute that no text can
 * name. The address of an alias is an alias too, so a reference never leads to one. */
#ifndef EQS_EVAL_ROUTE_H
#define EQS_EVAL_ROUTE_H

#include "eqs/eval/tasks.h"

/* With neither, the node is no alias, or the run is out of memory. */
typedef struct {
  Node *awaited; /* Its value decides: the engine must compute it, and ask again. */
  Node *target;
} Route;

/* It awaits the owner, even of an inherited attribute; for an address, the owner's owner. */
Route route_of(Demand *demand, const Node *node);

#endif
