/* Orders the actions of each constructor in each visit. */
#ifndef EQS_SCHEDULE_VISITS_PLAN_H
#define EQS_SCHEDULE_VISITS_PLAN_H

#include "eqs/schedule/visits/schedule.h"

/* Fills in every Plan, once strictness and storage are known. */
void plan_all(Schedule *schedule);

#endif
