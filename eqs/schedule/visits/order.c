/* Kastens' test, with backtracking. What the graphs force is gathered in a partial order, which is
 * then completed by putting each attribute as late as it can go. If that closes a cycle, a working
 * order reverses one of the cycle's added edges, so each is tried in turn. The problem is
 * NP-complete, hence the budget. */
#include "eqs/schedule/visits/order.h"

enum { MOST_STEPS = 200000000 };

/* For each attribute, those that come before it. Transitive. */
typedef Bits *Relation;

/* The attributes of `@` or of one site. The constructor gives some and takes the others. */
typedef struct {
  const Vertex *site; /* NULL for `@`. */
  Vertices given, taken;
  const Bits *after; /* The relation that it follows; NULL for none. */
} Side;

typedef struct {
  const Graph *graph;
  VEC(Side *) sides; /* `@` is first. */
  Side **taker;      /* For each vertex, the side on which it is taken, or NULL. */
} Shape;

typedef struct {
  const Depends *depends;
  Shape *shapes;
  int64_t steps;
} Solver;

Bits order_visit(const Depends *depends, const Order *order, int visit) {
  Bits attributes = {0};
  VEC_EACH (i, depends->attributes)
    if (order->visit_of[i] == visit)
      bits_add(&attributes, i);
  return attributes;
}

static Side *side_of(Shape *shape, Map *sides, const Vertex *site) {
  if (!map_has(sides, site)) {
    VEC_PUSH(shape->sides, NEW(Side));
    VEC_LAST(shape->sides)->site = site;
    map_put(sides, site, VEC_LAST(shape->sides));
  }
  return map_get(sides, site);
}

static Shape shape_of(const Graph *graph) {
  Shape shape = {graph, .taker = NEW_ARRAY(Side *, graph->vertices.count)};
  Map sides = {0};
  VEC_PUSH(shape.sides, NEW(Side));
  VEC_EACH (i, graph->vertices) {
    Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind != VERTEX_INPUT && vertex->kind != VERTEX_VISIT)
      continue;
    shape.taker[i] = vertex->owner ? side_of(&shape, &sides, vertex->owner) : shape.sides.at[0];
    VEC_PUSH(shape.taker[i]->taken, vertex);
  }
  VEC_EACH (i, graph->vertices) {
    Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind != VERTEX_EQUATION || vertex->attribute < 0)
      continue;
    const Vertex *site = graph_vertex(graph, vertex->variable->owner);
    if (vertex->variable->depth == 1)
      VEC_PUSH(shape.sides.at[0]->given, vertex);
    else if (site && map_has(&sides, site))
      VEC_PUSH(side_of(&shape, &sides, site)->given, vertex);
  }
  return shape;
}

static Solver solver_new(const Depends *depends) {
  Solver solver = {depends, NEW_ARRAY(Shape, depends->graphs.count), 0};
  VEC_EACH (i, depends->graphs)
    solver.shapes[i] = shape_of(depends->graphs.at[i]);
  return solver;
}

static void follow(Shape *shape, const Bits *after) {
  VEC_EACH (i, shape->sides)
    shape->sides.at[i]->after = after;
}

/* A search of one graph, with the edges that its sides add. */
typedef struct {
  Solver *solver;
  const Shape *shape;
  Bits *reach; /* For each vertex, itself and all that it needs. */
  Bits open, closed;
  Vertices path;
  Vertices cycle; /* Each needs the next. If there is one, `reach` is not complete. */
} Trace;

static bool trace_vertex(Trace *trace, Vertex *vertex);

static bool trace_edge(Trace *trace, Bits *reach, Vertex *to) {
  if (bits_has(*reach, to->index))
    return true;
  if (!trace_vertex(trace, to))
    return false;
  bits_unite(reach, trace->reach[to->index]);
  trace->solver->steps += reach->count;
  return true;
}

static bool trace_vertex(Trace *trace, Vertex *vertex) {
  if (bits_has(trace->closed, vertex->index))
    return true;
  if (!bits_add(&trace->open, vertex->index)) {
    for (int i = VEC_FIND(trace->path, vertex); i < trace->path.count; i++)
      VEC_PUSH(trace->cycle, trace->path.at[i]);
    return false;
  }
  VEC_PUSH(trace->path, vertex);
  Bits reach = trace->reach[vertex->index];
  VEC_EACH (i, vertex->needs)
    if (!trace_edge(trace, &reach, vertex->needs.at[i]))
      return false;
  const Side *side = trace->shape->taker[vertex->index];
  for (int i = 0; side && side->after && i < side->given.count; i++)
    if (bits_has(side->after[vertex->attribute], side->given.at[i]->attribute) &&
        !trace_edge(trace, &reach, side->given.at[i]))
      return false;
  trace->solver->steps += reach.count + vertex->needs.count + (side ? side->given.count : 0);
  bits_add(&reach, vertex->index);
  bits_add(&trace->closed, vertex->index);
  trace->path.count--;
  return true;
}

static Trace trace_of(Solver *solver, const Shape *shape) {
  Vertices vertices = shape->graph->vertices;
  Trace trace = {solver, shape, .reach = bits_square(vertices.count)};
  for (int i = 0; i < vertices.count && trace_vertex(&trace, vertices.at[i]);)
    i++;
  return trace;
}

/* What is given follows what it needs of the same tree. Appends what `known` lacks of that. */
static void find_forced(const Trace *trace, const Side *side, const Bits *known,
                        Precedences *forced) {
  VEC_EACH (i, side->given)
    VEC_EACH (j, side->taken) {
      const Vertex *given = side->given.at[i], *taken = side->taken.at[j];
      if (bits_has(trace->reach[given->index], taken->index) &&
          !bits_has(known[given->attribute], taken->attribute))
        VEC_PUSH(*forced, ((Precedence){trace->shape->graph, given, taken}));
    }
}

static Relation relation_copy(Solver *solver, const Bits *from) {
  int count = solver->depends->attributes.count;
  Relation relation = NEW_ARRAY(Bits, count);
  for (int i = 0; from && i < count; i++)
    relation[i] = bits_copy(from[i]);
  solver->steps += count;
  return relation;
}

/* False, and no change, if the relation has them the other way round. */
static bool relate(Solver *solver, Relation after, int later, int earlier) {
  if (bits_has(after[earlier], later))
    return false;
  if (bits_has(after[later], earlier))
    return true;
  VEC_EACH (i, solver->depends->attributes)
    if (i == later || bits_has(after[i], later)) {
      bits_unite(&after[i], after[earlier]);
      bits_add(&after[i], earlier);
      solver->steps += after[i].count;
    }
  solver->steps += solver->depends->attributes.count;
  return true;
}

/* Adds all that the graphs force. False at a contradiction. */
static bool propagate(Solver *solver, Relation after) {
  int count = solver->depends->graphs.count;
  for (int i = 0, settled = 0; settled < count; i = (i + 1) % count) {
    follow(&solver->shapes[i], after);
    Trace trace = trace_of(solver, &solver->shapes[i]);
    if (trace.cycle.count || solver->steps > MOST_STEPS)
      return false;
    Precedences forced = {0};
    VEC_EACH (j, solver->shapes[i].sides)
      find_forced(&trace, solver->shapes[i].sides.at[j], after, &forced);
    settled = forced.count ? 0 : settled + 1;
    VEC_EACH (j, forced)
      if (solver->steps > MOST_STEPS ||
          !relate(solver, after, forced.at[j].later->attribute, forced.at[j].earlier->attribute))
        return false;
  }
  return true;
}

/* Fills the visits from the last: each takes the results that no inherited attribute left waits
 * for, and then the inherited attributes that no result left waits for. */
static const Order *complete(Solver *solver, const Bits *after) {
  const Depends *depends = solver->depends;
  int count = depends->attributes.count;
  Order *order = NEW(Order);
  *order = (Order){0, NEW_ARRAY(int, count), NEW_ARRAY(Bits, count)};
  Bits left = {0};
  for (int i = 0; i < count; i++)
    bits_add(&left, i);
  for (; bits_next(left, 0) >= 0; order->visits++)
    for (int results = 1; results >= 0; results--) {
      Bits awaited = {0}, before = bits_copy(left);
      BITS_EACH(i, left) {
        if (depends_is_result(depends, i) != results)
          bits_unite(&awaited, after[i]);
      }
      BITS_EACH(i, left) {
        if (depends_is_result(depends, i) != results || bits_has(awaited, i))
          continue;
        bits_remove(&before, i);
        order->after[i] = before; /* It shares the words, and so loses its whole group. */
        order->visit_of[i] = order->visits;
      }
      left = before;
      solver->steps += count;
    }
  for (int i = 0; i < count; i++)
    order->visit_of[i] = order->visits - 1 - order->visit_of[i];
  return order;
}

static const Order *search(Solver *solver, Relation after);

/* Tries the reverse of each edge of the cycle that only the completion has added. */
static const Order *break_cycle(Solver *solver, Relation after, const Trace *trace) {
  VEC_EACH (i, trace->cycle) {
    const Vertex *taken = trace->cycle.at[i];
    const Vertex *given = trace->cycle.at[(i + 1) % trace->cycle.count];
    const Side *side = trace->shape->taker[taken->index];
    if (!side || VEC_FIND(side->given, given) < 0)
      continue;
    Relation reversed = relation_copy(solver, after);
    const Order *order = NULL;
    if (relate(solver, reversed, given->attribute, taken->attribute) && propagate(solver, reversed))
      order = search(solver, reversed);
    if (order || solver->steps > MOST_STEPS ||
        !relate(solver, after, taken->attribute, given->attribute))
      return order;
  }
  return NULL;
}

/* For a relation that holds all that it forces. */
static const Order *search(Solver *solver, Relation after) {
  const Order *order = complete(solver, after);
  VEC_EACH (i, solver->depends->graphs) {
    follow(&solver->shapes[i], order->after);
    Trace trace = trace_of(solver, &solver->shapes[i]);
    if (trace.cycle.count)
      return break_cycle(solver, after, &trace);
  }
  return order;
}

/* What the graphs force with no edge added, once for each pair of attributes. */
static Precedences plainly_forced(Solver *solver) {
  Precedences forced = {0};
  Bits *listed = relation_copy(solver, NULL);
  VEC_EACH (i, solver->depends->graphs) {
    follow(&solver->shapes[i], NULL);
    Trace trace = trace_of(solver, &solver->shapes[i]);
    VEC_EACH (j, solver->shapes[i].sides) {
      int first = forced.count;
      find_forced(&trace, solver->shapes[i].sides.at[j], listed, &forced);
      for (int k = first; k < forced.count; k++)
        bits_add(&listed[forced.at[k].later->attribute], forced.at[k].earlier->attribute);
    }
  }
  return forced;
}

/* The shortest ring that starts with the last precedence, which must close one. */
static Precedences ring_of(const Depends *depends, Precedences forced) {
  typedef VEC(const Precedence *) Links;
  Links *ending_in = NEW_ARRAY(Links, depends->attributes.count), queue = {0};
  const Precedence **leaving = NEW_ARRAY(const Precedence *, depends->attributes.count);
  VEC_EACH (i, forced)
    VEC_PUSH(ending_in[forced.at[i].earlier->attribute], &forced.at[i]);
  int start = VEC_LAST(forced).later->attribute;
  VEC_APPEND(queue, ending_in[start]);
  VEC_EACH (i, queue) {
    int later = queue.at[i]->later->attribute;
    if (leaving[later])
      continue;
    leaving[later] = queue.at[i];
    VEC_APPEND(queue, ending_in[later]);
  }
  Precedences ring = {0};
  VEC_PUSH(ring, VEC_LAST(forced));
  while (VEC_LAST(ring).earlier->attribute != start)
    VEC_PUSH(ring, *leaving[VEC_LAST(ring).earlier->attribute]);
  return ring;
}

static Precedences find_conflict(Solver *solver) {
  Precedences forced = plainly_forced(solver);
  Relation after = relation_copy(solver, NULL);
  for (int i = 0; i < forced.count && solver->steps <= MOST_STEPS; i++)
    if (!relate(solver, after, forced.at[i].later->attribute, forced.at[i].earlier->attribute)) {
      forced.count = i + 1;
      return ring_of(solver->depends, forced);
    }
  return (Precedences){0};
}

Ordering order_find(const Depends *depends) {
  Solver solver = solver_new(depends);
  Relation after = relation_copy(&solver, NULL);
  const Order *order = propagate(&solver, after) ? search(&solver, after) : NULL;
  if (order || solver.steps > MOST_STEPS)
    return (Ordering){order, .gave_up = !order};
  return (Ordering){.conflict = find_conflict(&solver)};
}

struct OrderStock {
  Solver solver;
  Relation base; /* What every new order holds. In it, a result follows all that it can need. */
  VEC(const Order *) orders;
};

/* Holds what it can of `forced`, and then of the order `like`, which may be NULL. */
static const Order *stock_add(OrderStock *stock, Precedences forced, const Order *like) {
  Solver *solver = &stock->solver;
  const Depends *depends = solver->depends;
  Relation after = relation_copy(solver, stock->base);
  for (int i = 0; i < forced.count && solver->steps <= MOST_STEPS; i++)
    relate(solver, after, forced.at[i].later->attribute, forced.at[i].earlier->attribute);
  for (int i = 0; like && i < depends->attributes.count && solver->steps <= MOST_STEPS; i++)
    BITS_EACH(earlier, like->after[i]) {
      if (depends_is_result(depends, i) != depends_is_result(depends, earlier))
        relate(solver, after, i, earlier);
      solver->steps++;
    }
  VEC_PUSH(stock->orders, complete(solver, after));
  return VEC_LAST(stock->orders);
}

/* For each attribute, itself and all that it leads to through the equations of any constructor. */
static Bits *uses_of(Solver *solver) {
  int count = solver->depends->attributes.count;
  Bits *uses = bits_square(count);
  VEC_EACH (i, solver->depends->graphs) {
    Vertices vertices = solver->depends->graphs.at[i]->vertices;
    Bits *reads = NEW_ARRAY(Bits, vertices.count);
    VEC_EACH (j, vertices) {
      const Vertex *vertex = vertices.at[j];
      VEC_EACH (k, vertex->needs)
        bits_unite(&reads[j], reads[vertex->needs.at[k]->index]);
      if (vertex->attribute >= 0)
        bits_add(&reads[j], vertex->attribute);
      if (vertex->attribute >= 0 && vertex->kind == VERTEX_EQUATION)
        bits_unite(&uses[vertex->attribute], reads[j]);
    }
  }
  for (int via = 0; via < count && solver->steps <= MOST_STEPS; via++) {
    bits_add(&uses[via], via);
    for (int i = 0; i < count; i++)
      if (bits_has(uses[i], via)) {
        bits_unite(&uses[i], uses[via]);
        solver->steps += uses[i].count;
      }
  }
  return uses;
}

/* Lines up the sets of attributes that all lead to each other, each after those that it uses. Every
 * site can follow that, and orders then differ only within a set, which keeps them few. */
static void stratify(Solver *solver, Relation after) {
  int count = solver->depends->attributes.count;
  solver->steps += (int64_t)count * count;
  if (solver->steps > MOST_STEPS)
    return;
  const Bits *uses = uses_of(solver);
  int64_t *heights = NEW_ARRAY(int64_t, count);
  for (int i = 0; i < count && solver->steps <= MOST_STEPS; i++) {
    int first = bits_next(uses[i], 0);
    while (!bits_has(uses[first], i))
      first = bits_next(uses[i], first + 1);
    heights[i] = (int64_t)bits_size(uses[i]) * count + first;
  }
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++)
      if (heights[j] < heights[i])
        bits_add(&after[i], j);
}

OrderStock *order_stock(const Depends *depends) {
  OrderStock *stock = NEW(OrderStock);
  stock->solver = solver_new(depends);
  stock->base = relation_copy(&stock->solver, NULL);
  const Order *order = order_find(depends).order;
  if (order) {
    VEC_PUSH(stock->orders, order);
    return stock;
  }
  stratify(&stock->solver, stock->base);
  for (int i = 0; i < depends->attributes.count && stock->solver.steps <= MOST_STEPS; i++) {
    NameList needs = depends_needs(depends, depends->attributes.at[i]);
    VEC_EACH (j, needs)
      relate(&stock->solver, stock->base, i, depends_number(depends, needs.at[j]));
  }
  stock_add(stock, plainly_forced(&stock->solver), NULL);
  return stock;
}

const Order *order_stock_first(const OrderStock *stock) {
  return stock->orders.at[0];
}

/* An order that holds what the graph forces on the side closes no cycle, so a new one always fits.
 */
static const Order *fit_side(OrderStock *stock, const Shape *shape, Side *side) {
  Trace trace = trace_of(&stock->solver, shape);
  Precedences forced = {0};
  find_forced(&trace, side, stock->base, &forced);
  VEC_EACH (i, stock->orders) {
    const Order *order = stock->orders.at[i];
    int held = 0;
    while (held < forced.count && bits_has(order->after[forced.at[held].later->attribute],
                                           forced.at[held].earlier->attribute))
      held++;
    stock->solver.steps += held + 1;
    if (held == forced.count)
      return order;
  }
  return stock_add(stock, forced, stock->orders.at[0]);
}

const Map *order_stock_fit(OrderStock *stock, int graph, const Order *own) {
  Shape *shape = &stock->solver.shapes[graph];
  follow(shape, own->after);
  bool one_for_all = shape->sides.count == 1 || !trace_of(&stock->solver, shape).cycle.count;
  follow(shape, NULL);
  shape->sides.at[0]->after = own->after;
  Map *orders = NEW(Map);
  for (int i = 1; i < shape->sides.count && stock->solver.steps <= MOST_STEPS; i++) {
    Side *side = shape->sides.at[i];
    const Order *order = one_for_all ? own : fit_side(stock, shape, side);
    side->after = order->after;
    map_put(orders, side->site, order);
  }
  return stock->solver.steps > MOST_STEPS ? NULL : orders;
}
