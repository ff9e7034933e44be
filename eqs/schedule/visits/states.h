/* The visit graph, after Kennedy and Warren. A *state* is the set of attributes that a node has
 * exchanged with its parent. A visit of several attributes at once is a *transition* between two
 * states, and each constructor has its *moves* for it. Parents that need different orders take
 * different paths.
 *
 * The graph orders all that a visit can need. The evaluators do not run it: they take one attribute
 * at a time (schedule.h), so as to compute only what is needed. */
#ifndef EQS_SCHEDULE_VISITS_STATES_H
#define EQS_SCHEDULE_VISITS_STATES_H

#include "eqs/schedule/depends.h"

typedef struct Transition Transition;
typedef VEC(Transition *) Transitions;

typedef struct {
  int index;
  Bits exchanged; /* Numbers of attributes. */
  Transitions exits;
  Bits *kept; /* For each graph, the vertices whose values a later visit reads. */
} State;

typedef struct {
  const Vertex *vertex;         /* What is computed, or the site that is visited. */
  const Transition *transition; /* NULL unless it is a visit. */
  bool if_needed;               /* The results need it only in the arm of a test, if at all. */
} Move;

/* What one constructor does in one visit. */
typedef struct {
  int graph;
  VEC(Move) moves;
  Bits computed, read; /* Vertices. */
} Itinerary;

struct Transition {
  int index;
  State *from, *to;
  Bits exchanged;               /* What `to` has and `from` lacks. */
  VEC(Itinerary *) itineraries; /* Of the constructors that define one of its results. */
};

typedef struct {
  const Depends *depends;
  VEC(State *) states; /* The first is empty. */
  Transitions transitions;
  Transitions asked; /* The path that the input takes. */
  /* In an exact graph, a visit exchanges just what its parent can need. Otherwise each path follows
   * an order of all the attributes (order.h), and a parent hands over those that it has a use for.
   */
  bool is_exact;
} VisitGraph;

/* For a strongly non-circular program. An exact graph can grow exponentially, and is then given up
 * for the other. NULL if that is too large as well. */
const VisitGraph *states_find(const Depends *depends, NameList asked, bool try_exact);

#endif
