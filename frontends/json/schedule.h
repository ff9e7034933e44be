/* The documents of `eqs check` and `eqs visits`. */
#ifndef EQS_FRONTENDS_JSON_SCHEDULE_H
#define EQS_FRONTENDS_JSON_SCHEDULE_H

#include "eqs/check/report.h"
#include "eqs/schedule/visits/passes.h"
#include "eqs/schedule/visits/schedule.h"
#include "eqs/schedule/visits/states.h"
#include "frontends/json/json.h"

Json *json_report(const Report *report);
Json *json_schedule(const Schedule *schedule);
Json *json_visit_graph(const VisitGraph *graph);
Json *json_passes(const TreePasses *passes);

#endif
