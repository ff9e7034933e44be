/* Decides how much of a frame each visit that it makes must leave alone. */
#ifndef EQS_EVAL_FRAME_H
#define EQS_EVAL_FRAME_H

#include "eqs/eval/emit.h"

/* For a plan with routines, which may read any slot at any moment: the instructions from `start` up
 * to `end`, where its routines begin, leave the whole frame alone. */
void frame_keep_whole(Emitter *emitter, int start, int end);
/* For a plan without routines, whose code is all that follows `start`: values that are never needed
 * together share a slot. The first `entry_slots` are filled by the caller, and keep their numbers.
 */
void frame_pack(Emitter *emitter, int start, int entry_slots);

#endif
