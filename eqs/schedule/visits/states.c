/* Transitions are made as parents ask for them, and planned from a work list. In an exact graph,
 * what a node has computed follows from its state alone, so paths that meet can share a state. */
#include "eqs/schedule/visits/states.h"

#include "eqs/base/fault.h"
#include "eqs/schedule/live.h"
#include "eqs/schedule/visits/order.h"

/* An exact graph may have a visit for each synthesized attribute, and SPARE_VISITS more. */
enum { SPARE_VISITS = 100, MOST_MOVES = 5000000 };

/* The transitions of one order, and for each attribute, how many must be made to have it. */
typedef struct {
  const Order *order;
  Transitions transitions;
  int *made_for;
} Path;

typedef struct {
  const Depends *depends;
  VisitGraph *result;
  Map states;   /* Exact: Bits -> State. */
  Bits **below; /* Exact: for each graph and vertex, all that it needs. */
  Live live;    /* This and the rest are for orders. */
  OrderStock *stock;
  Map paths; /* Order -> Path. */
  int64_t moves;
} Builder;

/* One constructor on its way through a visit. */
typedef struct {
  Builder *builder;
  const Graph *graph;
  Itinerary *itinerary;
  Bits done;         /* Vertices. */
  const Map *orders; /* Site -> Order; NULL in an exact graph. */
  Map made;          /* Site -> how many transitions of its path it has been through. */
} Walk;

static State *add_state(Builder *builder, Bits exchanged) {
  State *state = NEW(State);
  *state = (State){builder->result->states.count, .exchanged = exchanged};
  VEC_PUSH(builder->result->states, state);
  map_put(&builder->states, &state->exchanged, state);
  return state;
}

static Transition *add_transition(Builder *builder, State *from, State *to) {
  Transition *transition = NEW(Transition);
  *transition = (Transition){builder->result->transitions.count, from, to,
                             .exchanged = bits_copy(to->exchanged)};
  bits_subtract(&transition->exchanged, from->exchanged);
  VEC_PUSH(builder->result->transitions, transition);
  VEC_PUSH(from->exits, transition);
  return transition;
}

static void visit_by_order(Walk *walk, const Vertex *visit);
static void obtain(Walk *walk, const Vertex *vertex);

static void add_move(Walk *walk, const Vertex *vertex, const Transition *transition) {
  VEC_PUSH(walk->itinerary->moves, ((Move){vertex, transition, false}));
  walk->builder->moves++;
}

static void mark_done(Walk *walk, const Vertex *vertex) {
  bits_add(&walk->done, vertex->index);
  bits_add(&walk->itinerary->computed, vertex->index);
}

/* Adds the moves that give a vertex its value. In an exact graph, its visits have been made. */
static void await(Walk *walk, const Vertex *vertex) {
  if (vertex->kind == VERTEX_TREE || vertex->kind == VERTEX_INPUT ||
      bits_has(walk->done, vertex->index))
    return;
  if (vertex->kind == VERTEX_VISIT) {
    visit_by_order(walk, vertex);
    return;
  }
  VEC_EACH (i, vertex->needs)
    (vertex_waits(vertex, i) ? await : obtain)(walk, vertex->needs.at[i]);
  add_move(walk, vertex, NULL);
  mark_done(walk, vertex);
}

/* The same for a value that is then read. */
static void obtain(Walk *walk, const Vertex *vertex) {
  if (vertex->kind != VERTEX_TREE && !vertex_is_barrier(vertex))
    bits_add(&walk->itinerary->read, vertex->index);
  await(walk, vertex);
}

/* The vertex of an attribute of a site, if it is among `wanted`. */
static const Vertex *wanted_on(const Walk *walk, const Vertex *site, int attribute, Bits wanted) {
  const Depends *depends = walk->builder->depends;
  const Vertex *vertex =
      graph_vertex(walk->graph, variable_attribute(depends->program->table, site->variable,
                                                   depends->attributes.at[attribute]));
  return vertex && bits_has(wanted, vertex->index) ? vertex : NULL;
}

static void make_visit(Walk *walk, const Vertex *site, const Transition *transition, Bits wanted) {
  obtain(walk, site);
  for (int results = 0; results <= 1; results++)
    BITS_EACH(attribute, transition->exchanged) {
      if (depends_is_result(walk->builder->depends, attribute) != results)
        continue;
      const Vertex *vertex = wanted_on(walk, site, attribute, wanted);
      if (vertex)
        (results ? mark_done : obtain)(walk, vertex);
    }
  add_move(walk, site, transition);
}

static Vertices results_in(const Graph *graph, Bits attributes) {
  Vertices results = {0};
  VEC_EACH (i, graph->results)
    if (bits_has(attributes, graph->results.at[i]->attribute))
      VEC_PUSH(results, graph->results.at[i]);
  return results;
}

/* Computes the results, and files the itinerary. */
static void finish(Walk *walk, Transition *transition, Vertices results) {
  Bits sure = bits_copy(walk->done), sure_sites = {0};
  bits_subtract(&sure, walk->itinerary->computed); /* Earlier visits need not be searched. */
  VEC_EACH (i, results) {
    obtain(walk, results.at[i]);
    graph_reach_untested(walk->graph, results.at[i], true, &sure);
  }
  BITS_EACH(i, walk->itinerary->computed) {
    const Vertex *vertex = walk->graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT && bits_has(sure, i))
      bits_add(&sure_sites, vertex->owner->index);
  }
  VEC_EACH (i, walk->itinerary->moves) {
    Move *move = &walk->itinerary->moves.at[i];
    move->if_needed = !vertex_is_barrier(move->vertex) &&
                      !bits_has(move->transition ? sure_sites : sure, move->vertex->index);
  }
  VEC_PUSH(transition->itineraries, walk->itinerary);
}

static Itinerary *itinerary_new(int graph) {
  Itinerary *itinerary = NEW(Itinerary);
  itinerary->graph = graph;
  return itinerary;
}

/* Exact graphs. */

static State *exact_state(Builder *builder, Bits exchanged) {
  State *state = map_get(&builder->states, &exchanged);
  return state ? state : add_state(builder, exchanged);
}

static Transition *exact_transition(Builder *builder, Bits before, Bits after) {
  State *from = exact_state(builder, before), *to = exact_state(builder, after);
  VEC_EACH (i, from->exits)
    if (from->exits.at[i]->to == to)
      return from->exits.at[i];
  return add_transition(builder, from, to);
}

static const Bits *below_in(Builder *builder, int index) {
  Vertices vertices = builder->depends->graphs.at[index]->vertices;
  if (builder->below[index])
    return builder->below[index];
  Bits *below = builder->below[index] = bits_square(vertices.count);
  VEC_EACH (i, vertices)
    VEC_EACH (j, vertices.at[i]->needs) {
      bits_add(&below[i], vertices.at[i]->needs.at[j]->index);
      bits_unite(&below[i], below[vertices.at[i]->needs.at[j]->index]);
    }
  return below;
}

static Bits reach_of(const Bits *below, Vertices results) {
  Bits reach = {0};
  VEC_EACH (i, results) {
    bits_add(&reach, results.at[i]->index);
    bits_unite(&reach, below[results.at[i]->index]);
  }
  return reach;
}

/* Adds a result that a site gives, and all that it is handed for it. */
static void add_exchanged(Bits *state, const Vertex *visit) {
  bits_add(state, visit->attribute);
  for (int i = VISIT_FIRST_INPUT; i < visit->needs.count; i++)
    bits_add(state, visit->needs.at[i]->attribute);
}

/* A result of a site that is still to be asked for. */
typedef struct {
  const Vertex *visit;
  int awaited; /* How many of the others it needs. */
} Pending;
typedef VEC(Pending) Pendings;

static Pendings pending_among(const Walk *walk, const Bits *below, Bits wanted) {
  Pendings pending = {0};
  BITS_EACH(i, wanted) {
    Pending next = {walk->graph->vertices.at[i], 0};
    if (next.visit->kind != VERTEX_VISIT || bits_has(walk->done, i))
      continue;
    VEC_EACH (j, pending)
      next.awaited += bits_has(below[i], pending.at[j].visit->index);
    VEC_PUSH(pending, next);
  }
  return pending;
}

/* Of the sites that can give a pending result now, one that can give all of its own, or else the
 * first. The first result waits for no other, since the vertices are sorted. */
static const Vertex *next_site(Pendings pending) {
  Bits hindered = {0};
  for (int i = pending.count - 1; i >= 0; i--)
    if (pending.at[i].awaited)
      bits_add(&hindered, pending.at[i].visit->owner->index);
  VEC_EACH (i, pending)
    if (!bits_has(hindered, pending.at[i].visit->owner->index))
      return pending.at[i].visit->owner;
  return pending.at[0].visit->owner;
}

/* Removes the results that the site can give now, and adds them to its state. */
static void take_ready(Pendings *pending, const Bits *below, const Vertex *site, Bits *state) {
  VEC(int) taken = {0};
  int left = 0;
  VEC_EACH (i, *pending) {
    Pending next = pending->at[i];
    if (next.visit->owner == site && !next.awaited) {
      VEC_PUSH(taken, next.visit->index);
      add_exchanged(state, next.visit);
      continue;
    }
    for (int j = 0; next.awaited && j < taken.count; j++)
      next.awaited -= bits_has(below[next.visit->index], taken.at[j]);
    pending->at[left++] = next;
  }
  pending->count = left;
}

static void plan_exactly(Builder *builder, Transition *transition, int index) {
  const Graph *graph = builder->depends->graphs.at[index];
  Vertices results = results_in(graph, transition->exchanged);
  if (!results.count)
    return;
  const Bits *below = below_in(builder, index);
  Walk walk = {builder, graph, itinerary_new(index),
               .done = reach_of(below, results_in(graph, transition->from->exchanged))};
  Bits wanted = reach_of(below, results);
  Map states = {0}; /* Site -> Bits. */
  BITS_EACH(i, walk.done) {
    if (graph->vertices.at[i]->kind == VERTEX_VISIT)
      add_exchanged(MAP_MAKE(&states, graph->vertices.at[i]->owner, Bits), graph->vertices.at[i]);
  }
  for (Pendings pending = pending_among(&walk, below, wanted); pending.count;) {
    const Vertex *site = next_site(pending);
    Bits *state = MAP_MAKE(&states, site, Bits), before = *state;
    *state = bits_copy(before);
    take_ready(&pending, below, site, state);
    make_visit(&walk, site, exact_transition(builder, before, *state), wanted);
  }
  finish(&walk, transition, results);
}

static bool build_exactly(Builder *builder, NameList asked) {
  const Depends *depends = builder->depends;
  VisitGraph *result = builder->result;
  builder->below = NEW_ARRAY(Bits *, depends->graphs.count);
  Bits exchanged = {0};
  VEC_EACH (i, asked) {
    NameList needs = depends_needs(depends, asked.at[i]);
    bits_add(&exchanged, depends_number(depends, asked.at[i]));
    VEC_EACH (j, needs)
      bits_add(&exchanged, depends_number(depends, needs.at[j]));
  }
  if (asked.count)
    VEC_PUSH(result->asked, exact_transition(builder, (Bits){0}, exchanged));
  VEC_EACH (i, result->transitions)
    VEC_EACH (j, depends->graphs) {
      plan_exactly(builder, result->transitions.at[i], j);
      if (result->transitions.count > SPARE_VISITS + depends->program->synthesized.entries.count ||
          builder->moves > MOST_MOVES)
        return false;
    }
  return true;
}

/* Graphs of orders. */

/* Leaves out what is not live. A visit that is left without results joins the next. */
static const Path *path_of(Builder *builder, const Order *order) {
  const Depends *depends = builder->depends;
  Path *path = map_get(&builder->paths, order);
  if (path)
    return path;
  path = NEW(Path);
  *path = (Path){order, .made_for = NEW_ARRAY(int, depends->attributes.count)};
  map_put(&builder->paths, order, path);
  State *state = builder->result->states.at[0];
  Bits exchanged = {0};
  for (int visit = 0; visit < order->visits; visit++) {
    bool has_results = false;
    BITS_EACH(attribute, builder->live.attributes) {
      if (order->visit_of[attribute] != visit)
        continue;
      bits_add(&exchanged, attribute);
      path->made_for[attribute] = path->transitions.count + 1;
      has_results |= depends_is_result(depends, attribute);
    }
    if (!has_results)
      continue;
    VEC_PUSH(path->transitions,
             add_transition(builder, state, add_state(builder, bits_copy(exchanged))));
    state = VEC_LAST(path->transitions)->to;
  }
  return path;
}

static void visit_by_order(Walk *walk, const Vertex *visit) {
  const Vertex *site = visit->owner;
  const Path *path = path_of(walk->builder, map_get(walk->orders, site));
  INVARIANT(path->transitions.at);
  for (int made = map_get_int(&walk->made, site); made < path->made_for[visit->attribute]; made++) {
    make_visit(walk, site, path->transitions.at[made],
               walk->builder->live.vertices[walk->itinerary->graph]);
    map_put_int(&walk->made, site, made + 1);
  }
}

static bool plan_path(Builder *builder, const Path *path, int index) {
  Walk walk = {builder, builder->depends->graphs.at[index],
               .orders = order_stock_fit(builder->stock, index, path->order)};
  for (int i = 0; walk.orders && i < path->transitions.count; i++) {
    Vertices results = results_in(walk.graph, path->transitions.at[i]->exchanged);
    if (!results.count)
      continue;
    walk.itinerary = itinerary_new(index);
    finish(&walk, path->transitions.at[i], results);
  }
  return walk.orders && builder->moves <= MOST_MOVES;
}

static bool build_by_orders(Builder *builder, NameList asked) {
  const Depends *depends = builder->depends;
  builder->live = live_find(depends, asked);
  builder->stock = order_stock(depends);
  const Path *first = path_of(builder, order_stock_first(builder->stock));
  INVARIANT(first->transitions.at || !asked.count);
  VEC_EACH (i, asked)
    while (builder->result->asked.count < first->made_for[depends_number(depends, asked.at[i])])
      VEC_PUSH(builder->result->asked, first->transitions.at[builder->result->asked.count]);
  VEC_EACH (i, builder->paths.entries)
    VEC_EACH (j, depends->graphs)
      if (!plan_path(builder, builder->paths.entries.at[i].value, j))
        return false;
  return true;
}

/* A node keeps what some way on reads before it is computed or handed over. */
static void find_kept(const Depends *depends, State *state) {
  if (state->kept)
    return;
  state->kept = NEW_ARRAY(Bits, depends->graphs.count);
  VEC_EACH (i, state->exits) {
    const Transition *exit = state->exits.at[i];
    find_kept(depends, exit->to);
    for (int graph = 0, next = 0; graph < depends->graphs.count; graph++) {
      Bits later = bits_copy(exit->to->kept[graph]);
      if (next < exit->itineraries.count && exit->itineraries.at[next]->graph == graph) {
        bits_unite(&later, exit->itineraries.at[next]->read);
        bits_subtract(&later, exit->itineraries.at[next++]->computed);
      }
      BITS_EACH(index, later) {
        const Vertex *vertex = depends->graphs.at[graph]->vertices.at[index];
        if (vertex->kind != VERTEX_INPUT || bits_has(state->exchanged, vertex->attribute))
          bits_add(&state->kept[graph], index);
      }
    }
  }
}

static Builder builder_new(const Depends *depends, bool is_exact) {
  Builder builder = {depends, NEW(VisitGraph), .states = {.keys = &BITS_KEYS}};
  *builder.result = (VisitGraph){depends, .is_exact = is_exact};
  add_state(&builder, (Bits){0});
  return builder;
}

const VisitGraph *states_find(const Depends *depends, NameList asked, bool try_exact) {
  Builder builder = builder_new(depends, true);
  if (!try_exact || !build_exactly(&builder, asked)) {
    builder = builder_new(depends, false);
    if (!build_by_orders(&builder, asked))
      return NULL;
  }
  Bits *nothing = NEW_ARRAY(Bits, depends->graphs.count);
  VEC_EACH (i, builder.result->states)
    if (!i || !builder.result->states.at[i]->exits.count)
      builder.result->states.at[i]->kept = nothing;
  VEC_EACH (i, builder.result->states)
    find_kept(depends, builder.result->states.at[i]);
  return builder.result;
}
