/* Pictures, in Graphviz's DOT language. */
#ifndef EQS_SCHEDULE_VISITS_DRAWING_H
#define EQS_SCHEDULE_VISITS_DRAWING_H

#include "eqs/schedule/visits/states.h"

/* Each constructor's graph. Arrows follow the values. `marked` maps a vertex to one that it needs,
 * and those edges stand out. */
void draw_dependencies(Buf *out, const Depends *depends, const Map *marked);
void draw_visit_graph(Buf *out, const VisitGraph *graph);

#endif
