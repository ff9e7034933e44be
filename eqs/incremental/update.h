/* Brings attributes up to date after edits. */
#ifndef EQS_INCREMENTAL_UPDATE_H
#define EQS_INCREMENTAL_UPDATE_H

#include "eqs/incremental/memo.h"

/* `memory` is zeroed but for its run. */
void update_start(Memory *memory);
/* Drops every node, and makes one for the request's input. */
void update_forget(Memory *memory);
/* Starts a revision, with the input and the inherited attributes that the request has now. */
void update_revise(Memory *memory);

/* The node of an attribute of the input, whose tasks are pushed unless it is current. NULL past the
 * memory limit. */
Memo *update_ask(Memory *memory, const Variable *attribute);
/* Performs tasks until there are none, or a fault, or `equations` has reached `stop`. */
void update_proceed(Memory *memory);
/* Drops the tasks. What they have finished is kept. */
void update_abandon(Memory *memory);

#endif
