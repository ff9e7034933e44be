/* Static visits: the pool, and each constructor's plan for each visit.
 *
 * A visit `[H -> s]` computes one synthesized attribute, so that asking for one never computes
 * another. It is handed every inherited attribute that it can need. Those that it is sure to need
 * are *strict* and come as values; the others may come *delayed*, as a routine of the parent's plan
 * that runs if the visit does need them. A variable that two visits to one node can both need is
 * *kept* in that node. So a plan computes just what the demand engine does, and nothing twice. */
#ifndef EQS_SCHEDULE_VISITS_SCHEDULE_H
#define EQS_SCHEDULE_VISITS_SCHEDULE_H

#include "eqs/base/bits.h"
#include "eqs/schedule/depends.h"

typedef struct Action Action;
typedef struct Choice Choice;
typedef VEC(const Action *) Actions;
/* One for each lazy primitive of a term that is under no arm, operands before what holds them. */
typedef VEC(const Choice *) Choices;

typedef enum {
  ACTION_COMPUTE, /* As the vertex's kind says: an equation, a visit, a child, a node or a fault. */
  ACTION_RECALL,  /* Takes a kept variable from the node, where `body` puts it the first time. */
  ACTION_DELAY,   /* Stands for an inherited attribute of the next visit, without computing it. */
  ACTION_FORCE,   /* Runs the routine of a delayed variable, ours or the parent's, unless it ran. */
} ActionKind;

/* All that an action needs is known when it starts, but for what its choices compute. */
struct Action {
  ActionKind kind;
  const Vertex *vertex;
  union {
    Choices choices; /* ACTION_COMPUTE of an equation. */
    Actions body;    /* ACTION_RECALL. */
  };
};

/* What must be done before the term of an arm can be computed, and the choices in that term. */
typedef struct {
  Actions actions;
  Choices choices;
} Branch;

struct Choice {
  const Term *term;
  Branch branches[2]; /* By the value of the test. */
};

/* Follows the choices of a term as a walk meets its lazy primitives. */
typedef struct {
  Choices choices;
  int next;
} Cursor;

/* Computes a variable that is needed in several places, none of which is sure to come first, or
 * that a visit is handed delayed. */
typedef struct {
  const Vertex *vertex;
  Actions actions;
} Routine;

/* A constructor. Its sets hold indexes of vertices. */
typedef struct {
  const Graph *graph;
  Bits *visits; /* For each vertex, the indexes of the visits that can need it. */
  Bits kept;
} Production;

typedef struct {
  const Production *production;
  int visit; /* Its index in the pool. */
  const Vertex *result;
  Actions actions;
  VEC(Routine) routines;
  Bits delayed; /* The vertices that have a routine. */
  /* The locals `@.L = (c ...)` that are only visited, by plans that read only their children. The
   * visits can go straight to the plans of `c`, with those children for arguments. */
  Bits unbuilt;
} Plan;

typedef struct {
  int index; /* In the pool. */
  Name attribute;
  NameList inputs;
  Bits strict;   /* Indexes of `inputs`. */
  Bits partners; /* The visits that a node can receive along with this one, itself included. */
  bool keeps;    /* Some plan uses kept variables, so the visit is handed a node as well. */
  VEC(Plan *) plans;
  Map by_constructor; /* Name -> Plan. */
} Visit;

typedef struct {
  const Program *program;
  VEC(Visit *) pool; /* The asked visits, then those that they can lead to. */
  Map by_attribute;
  VEC(Production *) productions;
} Schedule;

/* Whether the asked visits go to one decoration of the input and share their work, or each to a
 * decoration of its own. */
typedef enum { ASKED_TOGETHER, ASKED_APART } Asking;

/* Each plan repeats what it shares with the others, so where many attributes all need each other,
 * plans grow far faster than the program. Whether they would repeat more actions than `most`. */
bool schedule_repeats(const Depends *depends, NameList asked, int64_t most);
/* The most that is worth reading, and running. */
enum { SCHEDULE_MOST_SHOWN = 200000, SCHEDULE_MOST_RUN = 2000000 };

/* For a non-circular program, and synthesized attributes of its input. */
Schedule *schedule_new(const Depends *depends, NameList asked, Asking asking);
Visit *schedule_visit(const Schedule *schedule, Name attribute);
/* NULL if the constructor has no equation for the visit's attribute. */
const Plan *visit_plan(const Visit *visit, Name constructor);
/* The plan that a visit to a local `@.L = (c ...)` goes to, or NULL. */
const Plan *schedule_callee(const Schedule *schedule, const Vertex *visit);

/* How many values a node of the constructor keeps, and where it keeps one. */
int production_node_size(const Production *production);
int production_node_index(const Production *production, const Vertex *kept);

Name plan_constructor(const Plan *plan);
/* Whether the plan can need a vertex of its graph. */
bool plan_reaches(const Plan *plan, const Vertex *vertex);
/* Whether a vertex only names a constant or another vertex, and so needs no storage of its own. */
bool plan_is_alias(const Plan *plan, const Vertex *vertex);

/* Actions that lead to the result of a plan, without the aliases that they end with. If the last
 * real computation gives the result, it can go straight to the caller, so a visit there is a loop.
 */
typedef struct {
  Actions before;
  const Action *last; /* Computes `result`. NULL if `before` does that already. */
  const Vertex *result;
} Ending;

Ending plan_ending(const Plan *plan, Actions actions, const Vertex *result);

#endif
