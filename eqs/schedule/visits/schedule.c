#include "eqs/schedule/visits/schedule.h"

#include "eqs/schedule/live.h"
#include "eqs/schedule/ordering/waits.h"
#include "eqs/schedule/visits/certain.h"
#include "eqs/schedule/visits/plan.h"
#include "eqs/schedule/visits/storage.h"

typedef VEC(Plan *) Plans;

Visit *schedule_visit(const Schedule *schedule, Name attribute) {
  return map_get(&schedule->by_attribute, attribute);
}

const Plan *visit_plan(const Visit *visit, Name constructor) {
  return map_get(&visit->by_constructor, constructor);
}

const Plan *schedule_callee(const Schedule *schedule, const Vertex *visit) {
  return visit_plan(schedule_visit(schedule, visit->variable->name),
                    visit->owner->equation->right->constructor);
}

int production_node_size(const Production *production) {
  return bits_size(production->kept);
}

int production_node_index(const Production *production, const Vertex *kept) {
  int index = 0;
  BITS_EACH(member, production->kept) {
    index += member < kept->index;
  }
  return index;
}

Name plan_constructor(const Plan *plan) {
  return plan->production->graph->block->constructor;
}

bool plan_reaches(const Plan *plan, const Vertex *vertex) {
  return bits_has(plan->production->visits[vertex->index], plan->visit);
}

bool plan_is_alias(const Plan *plan, const Vertex *vertex) {
  return vertex->kind == VERTEX_EQUATION && !vertex->equation->right->operands.count &&
         !bits_has(plan->delayed, vertex->index) &&
         !bits_has(plan->production->kept, vertex->index);
}

static bool ends_computing(Actions actions, const Vertex *vertex) {
  return actions.count && VEC_LAST(actions)->kind == ACTION_COMPUTE &&
         VEC_LAST(actions)->vertex == vertex;
}

Ending plan_ending(const Plan *plan, Actions actions, const Vertex *result) {
  while (ends_computing(actions, result) && plan_is_alias(plan, result) && result->needs.count) {
    result = result->needs.at[0];
    actions.count--;
  }
  const Action *last = ends_computing(actions, result) ? VEC_POP(actions) : NULL;
  return (Ending){actions, last, result};
}

static void add_visit(Schedule *schedule, const Depends *depends, Name attribute) {
  if (schedule_visit(schedule, attribute))
    return;
  Visit *visit = NEW(Visit);
  visit->index = schedule->pool.count;
  visit->attribute = attribute;
  visit->inputs = depends_needs(depends, attribute);
  bits_add(&visit->partners, visit->index);
  VEC_PUSH(schedule->pool, visit);
  map_put(&schedule->by_attribute, attribute, visit);
}

/* Returns the empty plans of each synthesized attribute. */
static Map add_productions(Schedule *schedule, const Depends *depends) {
  Map plans = {0};
  MAP_EACH (entry, depends->needs)
    map_put(&plans, entry->key, NEW(Plans));
  VEC_EACH (i, depends->graphs) {
    const Graph *graph = depends->graphs.at[i];
    Production *production = NEW(Production);
    *production = (Production){graph, .visits = NEW_ARRAY(Bits, graph->vertices.count)};
    VEC_PUSH(schedule->productions, production);
    VEC_EACH (j, graph->results) {
      Plan *plan = NEW(Plan);
      *plan = (Plan){production, .result = graph->results.at[j]};
      Plans *siblings = map_get(&plans, plan->result->variable->name);
      VEC_PUSH(*siblings, plan);
    }
  }
  return plans;
}

static void add_plan(Schedule *schedule, const Depends *depends, Visit *visit, Plan *plan) {
  plan->visit = visit->index;
  VEC_PUSH(visit->plans, plan);
  map_put(&visit->by_constructor, plan_constructor(plan), plan);
  Vertices reached = graph_reach(plan->production->graph->vertices.at[plan->result->index]);
  VEC_EACH (i, reached) {
    bits_add(&plan->production->visits[reached.at[i]->index], visit->index);
    if (reached.at[i]->kind == VERTEX_VISIT)
      add_visit(schedule, depends, reached.at[i]->variable->name);
  }
}

bool schedule_repeats(const Depends *depends, NameList asked, int64_t most) {
  Live live = live_find(depends, asked);
  VEC_EACH (i, depends->graphs) {
    Vertices results = depends->graphs.at[i]->results;
    Bits planned = {0};
    for (int j = 0; j < results.count && most >= 0; j++) {
      if (!bits_has(live.attributes, results.at[j]->attribute))
        continue;
      Vertices reached = graph_reach(results.at[j]);
      VEC_EACH (k, reached)
        if (!bits_add(&planned, reached.at[k]->index))
          most -= reached.at[k]->kind == VERTEX_VISIT ? reached.at[k]->needs.count : 1;
    }
  }
  return most < 0;
}

Schedule *schedule_new(const Depends *depends, NameList asked, Asking asking) {
  depends = waits_arrange(depends);
  Schedule *schedule = NEW(Schedule);
  schedule->program = depends->program;
  Map plans = add_productions(schedule, depends);
  VEC_EACH (i, asked)
    add_visit(schedule, depends, asked.at[i]);
  for (int i = 0; i < asked.count && asking == ASKED_TOGETHER; i++)
    VEC_EACH (j, schedule->pool)
      bits_add(&schedule_visit(schedule, asked.at[i])->partners, j);
  VEC_EACH (i, schedule->pool) {
    const Plans *own = map_get(&plans, schedule->pool.at[i]->attribute);
    VEC_EACH (j, *own)
      add_plan(schedule, depends, schedule->pool.at[i], own->at[j]);
  }
  certain_find_strict(schedule);
  storage_find_kept(schedule);
  plan_all(schedule);
  storage_find_unbuilt(schedule);
  return schedule;
}
