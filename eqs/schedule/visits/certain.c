#include "eqs/schedule/visits/certain.h"

#include "eqs/schedule/branch.h"

static Bits remember(Certain *certain, const void *key, Bits bits) {
  Bits *stored = NEW(Bits);
  *stored = bits;
  map_put(&certain->known, key, stored);
  return bits;
}

static Bits of_branching(Certain *certain, const Term *term) {
  Bits bits = {0};
  if (term_arm(term, true) && term_arm(term, false)) {
    bits = bits_copy(certain_of_term(certain, term_arm(term, true)));
    bits_intersect(&bits, certain_of_term(certain, term_arm(term, false)));
  }
  bits_unite(&bits, certain_of_term(certain, term->operands.at[0]));
  return bits;
}

Bits certain_of_term(Certain *certain, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return certain_of_vertex(certain, graph_vertex(certain->production->graph, term->variable));
  const Bits *known = map_get(&certain->known, term);
  if (known)
    return *known;
  if (term_branches(term))
    return remember(certain, term, of_branching(certain, term));
  Bits bits = {0};
  VEC_EACH (i, term->operands)
    bits_unite(&bits, certain_of_term(certain, term->operands.at[i]));
  return remember(certain, term, bits);
}

static Bits of_visit(Certain *certain, const Vertex *vertex) {
  const Visit *visit = schedule_visit(certain->schedule, vertex->variable->name);
  const Vertex *site = vertex->owner;
  Bits bits = bits_copy(certain_of_vertex(certain, site));
  if (visit->keeps)
    bits_add(&bits, site->node->index);
  BITS_EACH(i, visit->strict) {
    bits_unite(&bits, certain_of_vertex(certain, vertex->needs.at[VISIT_FIRST_INPUT + i]));
  }
  return bits;
}

Bits certain_of_needs(Certain *certain, const Vertex *vertex) {
  switch (vertex->kind) {
  case VERTEX_TREE:
  case VERTEX_INPUT: return (Bits){0};
  case VERTEX_EQUATION: return certain_of_term(certain, vertex->equation->right);
  case VERTEX_VISIT: return of_visit(certain, vertex);
  case VERTEX_MISSING:
  case VERTEX_PART:
  case VERTEX_NODE:
  case VERTEX_REMOTE: break;
  }
  return certain_of_vertex(certain, vertex->owner);
}

Bits certain_of_vertex(Certain *certain, const Vertex *vertex) {
  const Bits *known = map_get(&certain->known, vertex);
  if (known)
    return *known;
  Bits bits = {0};
  bits_add(&bits, vertex->index);
  if (!bits_has(certain->production->kept, vertex->index))
    bits_unite(&bits, certain_of_needs(certain, vertex));
  return remember(certain, vertex, bits);
}

/* Keeps the strict inputs that every plan is certain to need. True if that drops one. */
static bool narrow(const Schedule *schedule, Visit *visit) {
  bool dropped = false;
  for (int i = 0; i < visit->plans.count && bits_next(visit->strict, 0) >= 0; i++) {
    const Plan *plan = visit->plans.at[i];
    Certain certain = {schedule, plan->production, {0}};
    Bits needed = certain_of_vertex(&certain, plan->result), inputs = {0};
    BITS_EACH(index, needed) {
      const Vertex *vertex = plan->production->graph->vertices.at[index];
      if (vertex->kind == VERTEX_INPUT)
        bits_add(&inputs, VEC_FIND(visit->inputs, vertex->variable->name));
    }
    BITS_EACH(input, visit->strict) {
      dropped |= !bits_has(inputs, input);
    }
    bits_intersect(&visit->strict, inputs);
  }
  return dropped;
}

/* The greatest fixpoint, which is sound by induction on the runs that give a value. The pool lists
 * callers first, so going through it backwards takes few rounds. */
void certain_find_strict(Schedule *schedule) {
  VEC_EACH (i, schedule->pool)
    VEC_EACH (input, schedule->pool.at[i]->inputs)
      bits_add(&schedule->pool.at[i]->strict, input);
  for (bool changed = true; changed;) {
    changed = false;
    for (int i = schedule->pool.count - 1; i >= 0; i--)
      changed |= narrow(schedule, schedule->pool.at[i]);
  }
}
