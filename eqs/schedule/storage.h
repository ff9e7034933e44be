/* Which values must outlive a visit: those that another visit to the same node can read. */
#ifndef EQS_SCHEDULE_STORAGE_H
#define EQS_SCHEDULE_STORAGE_H

#include "eqs/schedule/schedule.h"

/* Fills in `Visit.partners`, `Visit.keeps` and `Production.kept`. */
void storage_find_kept(Schedule *schedule);

#endif
