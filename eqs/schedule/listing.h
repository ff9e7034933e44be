/* Prints an evaluator for people to read. */
#ifndef EQS_SCHEDULE_LISTING_H
#define EQS_SCHEDULE_LISTING_H

#include "eqs/base/buf.h"
#include "eqs/schedule/schedule.h"

/* Such as `[accu -> rev]`. */
void visit_print_signature(Buf *out, const Visit *visit);
void schedule_print(Buf *out, const Schedule *schedule);

#endif
