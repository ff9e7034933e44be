/* Drops the nodes that edits have left behind: subtrees that are gone, and untaken branches. */
#ifndef EQS_INCREMENTAL_SWEEP_H
#define EQS_INCREMENTAL_SWEEP_H

#include "eqs/incremental/memo.h"

/* Keeps what the attributes of the input last read, and returns how many nodes that is. There must
 * be no tasks. */
int64_t sweep(Memory *memory);

#endif
