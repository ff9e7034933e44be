#include "eqs/schedule/visits/storage.h"

static Visit *visit_of(const Schedule *schedule, const Vertex *vertex) {
  return schedule_visit(schedule, vertex->variable->name);
}

static Bits partners_of(const Schedule *schedule, Bits visits) {
  Bits partners = {0};
  BITS_EACH(index, visits) {
    bits_unite(&partners, schedule->pool.at[index]->partners);
  }
  return partners;
}

/* Two visits to a site are partners if partners make them. True if a pair is new. */
static bool spread_partners(const Schedule *schedule, const Production *production) {
  Vertices made = {0};
  Vertices *by_site = NEW_ARRAY(Vertices, production->graph->vertices.count);
  VEC_EACH (i, production->graph->vertices) {
    Vertex *vertex = production->graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT && bits_next(production->visits[i], 0) >= 0) {
      VEC_PUSH(made, vertex);
      VEC_PUSH(by_site[vertex->owner->index], vertex);
    }
  }
  bool changed = false;
  VEC_EACH (i, made) {
    Bits makers = partners_of(schedule, production->visits[made.at[i]->index]);
    Vertices beside = by_site[made.at[i]->owner->index];
    VEC_EACH (j, beside)
      if (bits_meet(makers, production->visits[beside.at[j]->index]))
        changed |= bits_add(&visit_of(schedule, made.at[i])->partners,
                            visit_of(schedule, beside.at[j])->index);
  }
  return changed;
}

static bool holds_partners(const Schedule *schedule, Bits visits) {
  BITS_EACH(one, visits) {
    for (int other = bits_next(visits, one + 1); other >= 0; other = bits_next(visits, other + 1))
      if (bits_has(schedule->pool.at[one]->partners, other))
        return true;
  }
  return false;
}

/* Whether computing it again would repeat work. */
static bool costs(const Vertex *vertex) {
  return (vertex->kind == VERTEX_EQUATION && !vertex_is_copy(vertex)) ||
         vertex->kind == VERTEX_VISIT || vertex->kind == VERTEX_NODE;
}

/* How a vertex is reached. A *source* is a visit or a kept variable: each runs at most once on a
 * node, and so does a vertex that only one source leads to. */
typedef struct {
  const void *source;
  bool several;
  Bits visits;
} Reach;

static void extend(Reach *reach, Reach from) {
  reach->several |= from.several || (reach->source && reach->source != from.source);
  reach->source = from.source;
  bits_unite(&reach->visits, from.visits);
}

static bool needs_edge(const Schedule *schedule, const Vertex *from, const Vertex *to) {
  return to->kind != VERTEX_NODE || visit_of(schedule, from)->keeps;
}

/* Decides `kept` anew, from the results down. True if some visit now needs a node. */
static bool choose_kept(const Schedule *schedule, Production *production) {
  const Graph *graph = production->graph;
  Reach *reaches = NEW_ARRAY(Reach, graph->vertices.count);
  VEC_EACH (i, graph->results) {
    const Visit *visit = visit_of(schedule, graph->results.at[i]);
    Reach *reach = &reaches[graph->results.at[i]->index];
    reach->source = visit;
    if (visit)
      bits_add(&reach->visits, visit->index);
  }
  bool changed = false;
  production->kept = (Bits){0};
  for (int i = graph->vertices.count - 1; i >= 0; i--) {
    const Vertex *vertex = graph->vertices.at[i];
    Reach reach = reaches[i];
    if (reach.several && costs(vertex) && holds_partners(schedule, reach.visits)) {
      bits_add(&production->kept, i);
      reach = (Reach){vertex, false, reach.visits};
      BITS_EACH(index, reach.visits) {
        changed |= !schedule->pool.at[index]->keeps;
        schedule->pool.at[index]->keeps = true;
      }
    }
    for (int j = 0; reach.source && j < vertex->needs.count; j++)
      if (needs_edge(schedule, vertex, vertex->needs.at[j]))
        extend(&reaches[vertex->needs.at[j]->index], reach);
  }
  return changed;
}

void storage_find_kept(Schedule *schedule) {
  for (bool changed = true; changed;) {
    changed = false;
    VEC_EACH (i, schedule->productions)
      changed |= spread_partners(schedule, schedule->productions.at[i]);
  }
  for (bool changed = true; changed;) {
    changed = false;
    VEC_EACH (i, schedule->productions)
      changed |= choose_kept(schedule, schedule->productions.at[i]);
  }
}

static bool builds_local(const Plan *plan, const Vertex *vertex) {
  return vertex->kind == VERTEX_EQUATION && vertex->variable->step == STEP_LOCAL &&
         vertex->equation->right->kind == TERM_BUILD && vertex->equation->right->operands.count &&
         !bits_has(plan->delayed, vertex->index) &&
         !bits_has(plan->production->kept, vertex->index);
}

/* Whether `reader` can do with the constructor and the children of a local that it needs. */
static bool needs_only_parts(const Schedule *schedule, const Vertex *reader, const Vertex *local) {
  if (reader->kind != VERTEX_VISIT)
    return reader->kind == VERTEX_NODE;
  const Plan *callee = schedule_callee(schedule, reader);
  if (!callee)
    return false;
  const Vertex *self = graph_vertex(callee->production->graph, local->variable->owner);
  return !self || !plan_reaches(callee, self);
}

/* A vertex follows all that it needs, so a local is a candidate before its readers are met. */
static void choose_unbuilt(const Schedule *schedule, Plan *plan) {
  Vertices vertices = plan->production->graph->vertices;
  VEC_EACH (i, vertices) {
    const Vertex *vertex = vertices.at[i];
    if (!plan_reaches(plan, vertex))
      continue;
    if (builds_local(plan, vertex))
      bits_add(&plan->unbuilt, i);
    VEC_EACH (j, vertex->needs) {
      const Vertex *need = vertex->needs.at[j];
      if (bits_has(plan->unbuilt, need->index) && !needs_only_parts(schedule, vertex, need))
        bits_remove(&plan->unbuilt, need->index);
    }
  }
}

void storage_find_unbuilt(Schedule *schedule) {
  VEC_EACH (i, schedule->pool)
    VEC_EACH (j, schedule->pool.at[i]->plans)
      choose_unbuilt(schedule, schedule->pool.at[i]->plans.at[j]);
}
