/* One graph for the whole program: the vertices of all constructors, joined through a hub for each
 * attribute. A round is a depth among its strongly connected components. */
#include "eqs/schedule/ordering/rounds.h"

#include "eqs/base/knits.h"

typedef struct {
  Vertex *hubs; /* For each attribute. A hub needs all its equations. */
  Map updates;  /* The vertex of an update's `in` -> that of its `out`. */
} Flow;

static Things successors(void *context, void *thing) {
  const Flow *flow = context;
  const Vertex *vertex = thing;
  Things next = {0};
  VEC_APPEND(next, vertex->needs);
  if (vertex->kind == VERTEX_VISIT || vertex->kind == VERTEX_INPUT)
    VEC_PUSH(next, &flow->hubs[vertex->attribute]);
  if (map_has(&flow->updates, vertex))
    VEC_PUSH(next, map_get(&flow->updates, vertex));
  return next;
}

static Vertex *hubs_of(const Depends *depends) {
  Vertex *hubs = NEW_ARRAY(Vertex, depends->attributes.count);
  VEC_EACH (i, depends->graphs)
    VEC_EACH (j, depends->graphs.at[i]->vertices) {
      Vertex *vertex = depends->graphs.at[i]->vertices.at[j];
      if (vertex->kind == VERTEX_EQUATION && vertex->attribute >= 0)
        VEC_PUSH(hubs[vertex->attribute].needs, vertex);
    }
  return hubs;
}

/* For each vertex, how many rounds must have begun before it is known. */
static Map depths_of(Flow *flow, Things roots) {
  Knits knits = knits_of(roots, successors, flow);
  Map depths = {0};
  VEC_EACH (i, knits) {
    Things members = knits.at[i].members;
    int depth = 0;
    bool updates = false;
    VEC_EACH (j, members) {
      Things next = successors(flow, members.at[j]);
      updates |= map_has(&flow->updates, members.at[j]);
      VEC_EACH (k, next)
        if (map_get_int(&depths, next.at[k]) > depth)
          depth = map_get_int(&depths, next.at[k]);
    }
    VEC_EACH (j, members)
      map_put_int(&depths, members.at[j], depth + updates);
  }
  return depths;
}

int rounds_find(const Chains *chains, const Chain *chain, const Depends *unwired, Map *round_of) {
  Flow flow = {.hubs = hubs_of(unwired)};
  Things entries = {0};
  VEC(const ChainLink *) links = {0};
  VEC_EACH (i, chains->threads) {
    const Thread *thread = chains->threads.at[i];
    const Graph *graph = unwired->graphs.at[thread->block];
    VEC_EACH (j, thread->links) {
      const ChainLink *link = &thread->links.at[j];
      if (link->site || thread->chain != chain)
        continue;
      VEC_PUSH(links, link);
      VEC_PUSH(entries, graph_vertex(graph, link->in));
      map_put(&flow.updates, VEC_LAST(entries), graph_vertex(graph, link->out));
    }
  }
  Map depths = depths_of(&flow, entries);
  int rounds = 1;
  VEC_EACH (i, links) {
    int depth = map_get_int(&depths, entries.at[i]);
    map_put_int(round_of, links.at[i], depth - 1);
    rounds = depth > rounds ? depth : rounds;
  }
  return rounds;
}
