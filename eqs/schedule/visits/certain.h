/* Strictness: what a computation is certain to have needed, if it gives a value. Computing that
 * early changes no result, since a run without it has no value anyway. */
#ifndef EQS_SCHEDULE_VISITS_CERTAIN_H
#define EQS_SCHEDULE_VISITS_CERTAIN_H

#include "eqs/schedule/visits/schedule.h"

/* The answers for one production. They do not look behind a kept variable, whose needs may have
 * been met by an earlier visit. */
typedef struct {
  const Schedule *schedule;
  const Production *production;
  Map known; /* Vertex or Term -> Bits. */
} Certain;

/* These give sets of vertices, which the caller must not change. */
Bits certain_of_vertex(Certain *certain, const Vertex *vertex); /* Itself included. */
Bits certain_of_needs(Certain *certain, const Vertex *vertex);  /* To compute it, even if kept. */
Bits certain_of_term(Certain *certain, const Term *term);

/* Fills in `Visit.strict`. No variable may be kept yet. */
void certain_find_strict(Schedule *schedule);

#endif
