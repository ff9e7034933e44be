/* Which values must outlive a visit: those that another visit to the same node can read. And which
 * need no storage at all: the locals that only stand for a call. */
#ifndef EQS_SCHEDULE_VISITS_STORAGE_H
#define EQS_SCHEDULE_VISITS_STORAGE_H

#include "eqs/schedule/visits/schedule.h"

/* Fills in `Visit.partners`, `Visit.keeps` and `Production.kept`. */
void storage_find_kept(Schedule *schedule);
/* Fills in `Plan.unbuilt`, once the plans are made. */
void storage_find_unbuilt(Schedule *schedule);

#endif
