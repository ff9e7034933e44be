/* The dependency graph of one constructor: a vertex for each variable that its equations mention,
 * and an edge to each variable that computing it can need. A *site* is a child or a local, the
 * trees that a constructor can visit. */
#ifndef EQS_SCHEDULE_GRAPH_H
#define EQS_SCHEDULE_GRAPH_H

#include "eqs/base/bits.h"
#include "eqs/core/program.h"

typedef enum {
  VERTEX_TREE,     /* `@` or `@.k`, known as soon as the constructor is. */
  VERTEX_INPUT,    /* `@.h`, which the parent supplies. */
  VERTEX_EQUATION, /* A variable that this constructor defines. */
  VERTEX_MISSING,  /* A variable that this constructor should define, and does not. */
  VERTEX_PART,     /* `x.k`, a child of the value of `owner`. */
  VERTEX_VISIT,    /* `x.s`, a synthesized attribute of the site `owner`. */
  VERTEX_NODE,     /* The storage in which the site `owner` keeps values between its visits. */
  VERTEX_REMOTE,   /* A variable that only a constructor further away can define or visit. */
} VertexKind;

typedef struct Vertex Vertex;
typedef VEC(Vertex *) Vertices;

struct Vertex {
  VertexKind kind;
  const Variable *variable; /* In VERTEX_NODE, the site. */
  const Equation *equation; /* Its own; for the other kinds, the first that needs it. */
  Vertex *owner;            /* The vertex of the variable without its last step. */
  Vertex *node;             /* Of a site that is visited. */
  /* What it can need. VERTEX_VISIT: the site, its node, then the visit's inherited attributes. */
  Vertices needs;
  int index;     /* In `Graph.vertices`. */
  int attribute; /* The number that `depends_analyze` gives its attribute, or -1 if it is none. */
};

enum { VISIT_FIRST_INPUT = 2 }; /* Where the inherited attributes start in `needs`. */

typedef struct {
  const Program *program;
  const Block *block;
  Vertices vertices;
  Vertices results; /* The synthesized attributes that the constructor defines. */
  Map by_variable;
} Graph;
typedef VEC(const Graph *) Graphs;

/* Its visits have no inherited attributes yet. */
Graph *graph_new(const Program *program, const Block *block);
/* NULL if the graph does not have the variable. */
Vertex *graph_vertex(const Graph *graph, const Variable *variable);
/* Sets the inherited attributes of a VERTEX_VISIT, which may add missing variables to the graph. */
void graph_set_inputs(Graph *graph, Vertex *visit, NameList inherited);
/* `from` and all that it can need. */
Vertices graph_reach(Vertex *from);
/* A shortest path of at least one edge, with both its ends; empty if there is none. */
Vertices graph_path(const Graph *graph, Vertex *from, const Vertex *to);
/* Adds the vertex to `found`, and what it needs outside the arms of tests. Of a visit's inherited
 * attributes it follows all or none. */
void graph_reach_untested(const Graph *graph, const Vertex *from, bool through_visits, Bits *found);
/* Whether a term of the graph's equations can need the vertex. */
bool term_can_need(const Graph *graph, const Term *term, const Vertex *vertex);
/* Renumbers the vertices so that each follows all that it needs. If a cycle prevents that, returns
 * it: each of its vertices needs the next, and the last needs the first. */
Vertices graph_sort(Graph *graph);

/* Whether it only gives a local or an inherited attribute the value of a variable or a constant.
 * There is nothing to compute in a copy, so it is neither stored nor counted. */
bool equation_is_copy(const Equation *equation);
bool vertex_is_copy(const Vertex *vertex);
/* The vertex whose value this one has, through any copies of variables. There must be no cycle. */
const Vertex *vertex_source(const Vertex *vertex);

/* Only the programs of ordering/waits.h have barriers and waits. */
bool vertex_is_barrier(const Vertex *vertex);
/* Whether `needs.at[need]` is a wait. These come first; a vertex may read the same one too. */
bool vertex_waits(const Vertex *vertex, int need);
/* The wait for `need`, if the vertex does not read it. Otherwise NULL. */
const Wait *vertex_wait_for(const Vertex *vertex, const Vertex *need);

/* For messages: the equation or the declaration that makes one vertex need another... */
Span need_span(const Vertex *vertex, const Vertex *need);
/* ...and "needs" or "waits for". */
const char *need_verb(const Vertex *vertex, const Vertex *need);

#endif
