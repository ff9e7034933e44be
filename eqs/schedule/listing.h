/* Prints an evaluator for people to read. */
#ifndef EQS_SCHEDULE_LISTING_H
#define EQS_SCHEDULE_LISTING_H

#include "eqs/base/buf.h"
#include "eqs/schedule/schedule.h"

void schedule_print(Buf *out, const Schedule *schedule);

#endif
