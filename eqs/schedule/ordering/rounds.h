/* Which round of its chain each update belongs to (wiring.h). An update that can need what another
 * has seen, anywhere in the tree and other than through the chain, comes in a later round. Updates
 * that can need each other in this way share one. */
#ifndef EQS_SCHEDULE_ORDERING_ROUNDS_H
#define EQS_SCHEDULE_ORDERING_ROUNDS_H

#include "eqs/schedule/depends.h"
#include "eqs/schedule/ordering/chains.h"

/* Adds the chain's updates to `round_of`, for `wiring_new`. `unwired` is for WIRES_NONE. Returns
 * the number of rounds. */
int rounds_find(const Chains *chains, const Chain *chain, const Depends *unwired, Map *round_of);

#endif
