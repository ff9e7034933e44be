/* A plan, and each arm of a branch in it, starts with what it is certain to need, in the order of
 * the dependencies; what only an arm needs is left to that arm. A variable whose computation would
 * stand in two places gets a routine instead, and planning starts over, so a plan stays about as
 * large as its equations. */
#include "eqs/schedule/visits/plan.h"

#include "eqs/schedule/branch.h"
#include "eqs/schedule/visits/certain.h"

typedef struct {
  Certain *certain;
  Plan *plan;
  Vertices vertices;
  Bits known;     /* What has been computed on every path to here. */
  Bits placed;    /* What is computed somewhere in the plan. */
  Bits **entries; /* For a vertex with a routine, what is known wherever it is used. */
  bool again;     /* A vertex got its routine after it was placed. */
} Planner;

static void plan_all_of(Planner *planner, Bits needed, Actions *actions);

static Action *add_action(Actions *actions, ActionKind kind, const Vertex *vertex) {
  Action *action = NEW(Action);
  *action = (Action){.kind = kind, .vertex = vertex};
  VEC_PUSH(*actions, action);
  return action;
}

static void use_routine(Planner *planner, const Vertex *vertex) {
  if (bits_add(&planner->plan->delayed, vertex->index) && bits_has(planner->placed, vertex->index))
    planner->again = true;
  Bits **entry = &planner->entries[vertex->index];
  if (*entry) {
    bits_intersect(*entry, planner->known);
  } else {
    *entry = NEW(Bits);
    **entry = bits_copy(planner->known);
  }
}

static void plan_choices(Planner *planner, const Term *term, Choices *choices) {
  if (!term_branches(term)) {
    VEC_EACH (i, term->operands)
      plan_choices(planner, term->operands.at[i], choices);
    return;
  }
  plan_choices(planner, term->operands.at[0], choices);
  Choice *choice = NEW(Choice);
  choice->term = term;
  VEC_PUSH(*choices, choice);
  Bits before = planner->known;
  for (int truth = 1; truth >= 0; truth--) {
    const Term *arm = term_arm(term, truth);
    if (!arm)
      continue;
    planner->known = bits_copy(before);
    plan_all_of(planner, certain_of_term(planner->certain, arm), &choice->branches[truth].actions);
    plan_choices(planner, arm, &choice->branches[truth].choices);
  }
  planner->known = before;
}

/* Hands a visit an inherited attribute that it may not need. */
static void plan_delay(Planner *planner, const Vertex *input, Actions *actions) {
  if (bits_has(planner->known, input->index))
    return;
  const Vertex *source = vertex_source(input);
  bool at_hand = source->kind == VERTEX_INPUT || vertex_is_copy(source) ||
                 bits_has(planner->known, source->index);
  if (!at_hand)
    use_routine(planner, source);
  add_action(actions, ACTION_DELAY, input);
}

/* Places the computation of a vertex here. */
static void plan_compute(Planner *planner, const Vertex *vertex, Actions *actions) {
  bool kept = bits_has(planner->plan->production->kept, vertex->index);
  Bits before = planner->known;
  if (kept) {
    actions = &add_action(actions, ACTION_RECALL, vertex)->body;
    planner->known = bits_copy(before);
    plan_all_of(planner, certain_of_needs(planner->certain, vertex), actions);
  }
  for (int i = VISIT_FIRST_INPUT; vertex->kind == VERTEX_VISIT && i < vertex->needs.count; i++)
    plan_delay(planner, vertex->needs.at[i], actions);
  Action *action = add_action(actions, ACTION_COMPUTE, vertex);
  if (vertex->kind == VERTEX_EQUATION)
    plan_choices(planner, vertex->equation->right, &action->choices);
  planner->known = before;
}

/* For a vertex whose certain needs are known. */
static void plan_vertex(Planner *planner, const Vertex *vertex, Actions *actions) {
  if (vertex->kind == VERTEX_INPUT) {
    add_action(actions, ACTION_FORCE, vertex);
  } else if (vertex_is_copy(vertex)) {
    add_action(actions, ACTION_COMPUTE, vertex);
  } else if (bits_has(planner->plan->delayed, vertex->index) ||
             !bits_add(&planner->placed, vertex->index)) {
    use_routine(planner, vertex);
    add_action(actions, ACTION_FORCE, vertex);
  } else {
    plan_compute(planner, vertex, actions);
  }
  bits_add(&planner->known, vertex->index);
}

static void plan_all_of(Planner *planner, Bits needed, Actions *actions) {
  BITS_EACH(index, needed) {
    if (!bits_has(planner->known, index))
      plan_vertex(planner, planner->vertices.at[index], actions);
  }
}

/* A routine is used only by what comes later in the graph's order, so going backwards meets each
 * one after all its uses. */
static void plan_routines(Planner *planner) {
  for (int i = planner->vertices.count - 1; i >= 0; i--) {
    if (!planner->entries[i])
      continue;
    Routine routine = {.vertex = planner->vertices.at[i]};
    planner->known = *planner->entries[i];
    if (!bits_has(planner->plan->production->kept, i))
      plan_all_of(planner, certain_of_needs(planner->certain, routine.vertex), &routine.actions);
    plan_compute(planner, routine.vertex, &routine.actions);
    VEC_PUSH(planner->plan->routines, routine);
  }
}

static Bits known_at_entry(const Visit *visit, Vertices vertices) {
  Bits known = {0};
  VEC_EACH (i, vertices) {
    const Vertex *vertex = vertices.at[i];
    int input = vertex->kind == VERTEX_INPUT ? VEC_FIND(visit->inputs, vertex->variable->name) : -1;
    if (vertex->kind == VERTEX_TREE || (input >= 0 && bits_has(visit->strict, input)))
      bits_add(&known, i);
  }
  return known;
}

static void plan_visit(const Schedule *schedule, const Visit *visit, Plan *plan) {
  Certain certain = {schedule, plan->production, {0}};
  Vertices vertices = plan->production->graph->vertices;
  for (bool again = true; again;) {
    Planner planner = {&certain, plan, vertices, known_at_entry(visit, vertices),
                       .entries = NEW_ARRAY(Bits *, vertices.count)};
    plan->actions.count = plan->routines.count = 0;
    plan_all_of(&planner, certain_of_vertex(&certain, plan->result), &plan->actions);
    plan_routines(&planner);
    again = planner.again;
  }
  plan->delayed = (Bits){0};
  VEC_EACH (i, plan->routines)
    bits_add(&plan->delayed, plan->routines.at[i].vertex->index);
}

void plan_all(Schedule *schedule) {
  VEC_EACH (i, schedule->pool)
    VEC_EACH (j, schedule->pool.at[i]->plans)
      plan_visit(schedule, schedule->pool.at[i], schedule->pool.at[i]->plans.at[j]);
}
