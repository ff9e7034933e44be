#include "frontends/json/schedule.h"

#include "eqs/core/print.h"
#include "eqs/schedule/visits/listing.h"

static void put_variable(Json *record, const char *key, const Vertex *vertex) {
  json_put(record, key, json_text(variable_text(vertex->variable)));
}

static Json *put_signature(Json *record, const Depends *depends, Bits attributes) {
  json_put(record, "inherited", json_names(depends_names(depends, attributes, false)));
  json_put(record, "synthesized", json_names(depends_names(depends, attributes, true)));
  return record;
}

static Json *constructor_record(Json *list, const Graph *graph) {
  Json *record = json_push(list, json_record());
  json_put(record, "constructor", json_text(graph->block->constructor));
  return record;
}

static void push_link(Json *list, const Graph *graph, const Vertex *vertex, const Vertex *need) {
  Json *record = constructor_record(list, graph);
  put_variable(record, "variable", vertex);
  put_variable(record, "needs", need);
  json_put(record, "position", json_position(graph->program->source, need_span(vertex, need)));
  if (vertex_wait_for(vertex, need))
    json_put(record, "waits", json_truth(true));
}

static void put_barriers(Json *document, const Depends *depends) {
  Bits barriers = depends_barriers(depends);
  if (bits_next(barriers, 0) >= 0)
    put_signature(json_put(document, "barriers", json_record()), depends, barriers);
}

Json *json_report(const Report *report) {
  const Ordering *ordering = &report->ordering;
  Json *document = json_document("check");
  json_put(document, "class", json_text(report_class_name(report->class)));
  Json *order = json_put(document, "order", ordering->order ? json_list() : NULL);
  for (int i = 0; ordering->order && i < ordering->order->visits; i++)
    json_push(order, put_signature(json_record(), report->depends,
                                   order_visit(report->depends, ordering->order, i)));
  json_put(document, "gave_up", json_truth(ordering->gave_up));
  Json *conflict = json_put(document, "conflict", json_list());
  VEC_EACH (i, ordering->conflict) {
    Precedence link = ordering->conflict.at[i];
    push_link(conflict, link.graph, link.later, link.earlier);
  }
  Json *cycles = json_put(document, "cycles", json_list());
  VEC_EACH (i, report->cycles) {
    Json *links = json_push(cycles, json_list());
    Vertices path = report->cycles.at[i].path;
    VEC_EACH (j, path)
      push_link(links, report->cycles.at[i].graph, path.at[j], path.at[(j + 1) % path.count]);
  }
  put_barriers(document, report->depends);
  return document;
}

static const char *computing(const Vertex *vertex) {
  switch (vertex->kind) {
  case VERTEX_EQUATION: return vertex_is_barrier(vertex) ? "barrier" : "eval";
  case VERTEX_VISIT: return "visit";
  case VERTEX_PART: return "select";
  case VERTEX_NODE: return "make_node";
  case VERTEX_MISSING:
  case VERTEX_TREE:
  case VERTEX_INPUT:
  case VERTEX_REMOTE: break;
  }
  return "fail";
}

static void put_subject(Json *record, const Vertex *vertex) {
  put_variable(record, vertex->kind == VERTEX_NODE ? "site" : "variable", vertex);
}

static Json *push_action(Json *list, const char *name, const Vertex *vertex) {
  Json *record = json_push(list, json_record());
  json_put(record, "action", json_text(name));
  put_subject(record, vertex);
  return record;
}

static Json *push_computation(Json *list, const char *name, const Vertex *vertex) {
  Json *record = push_action(list, name, vertex);
  if (vertex->kind == VERTEX_EQUATION && !vertex_is_barrier(vertex))
    json_put(record, "term", json_text(term_text(vertex->equation->right)));
  return record;
}

static Json *actions_json(const Schedule *schedule, Actions actions);

static void push_choices(Json *list, const Schedule *schedule, Choices choices) {
  VEC_EACH (i, choices)
    for (int truth = 1; truth >= 0; truth--) {
      const Branch *branch = &choices.at[i]->branches[truth];
      if (branch_is_silent(branch))
        continue;
      Json *record = json_push(list, json_record());
      json_put(record, "action", json_text(truth ? "when" : "unless"));
      json_put(record, "test", json_text(term_text(choices.at[i]->term->operands.at[0])));
      push_choices(json_put(record, "actions", actions_json(schedule, branch->actions)), schedule,
                   branch->choices);
    }
}

static void push_compute(Json *list, const Schedule *schedule, const Action *action) {
  const Vertex *vertex = action->vertex;
  if (vertex->kind == VERTEX_EQUATION)
    push_choices(list, schedule, action->choices);
  Json *record = push_computation(list, computing(vertex), vertex);
  if (vertex->kind == VERTEX_VISIT) {
    put_variable(record, "site", vertex->owner);
    json_put(record, "visit", json_number(schedule_visit(schedule, vertex->variable->name)->index));
  }
}

static Json *actions_json(const Schedule *schedule, Actions actions) {
  Json *list = json_list();
  VEC_EACH (i, actions) {
    const Action *action = actions.at[i];
    switch (action->kind) {
    case ACTION_COMPUTE: push_compute(list, schedule, action); break;
    case ACTION_DELAY: push_computation(list, "delay", action->vertex); break;
    case ACTION_FORCE: push_action(list, "force", action->vertex); break;
    case ACTION_RECALL: {
      Json *record = push_action(list, "keep", action->vertex);
      json_put(record, "actions", actions_json(schedule, action->body));
      break;
    }
    }
  }
  return list;
}

static void push_plan(Json *list, const Schedule *schedule, const Plan *plan) {
  Json *record = constructor_record(list, plan->production->graph);
  json_put(record, "actions", actions_json(schedule, plan->actions));
  Json *routines = json_put(record, "routines", json_list());
  VEC_EACH (i, plan->routines) {
    Json *routine = json_push(routines, json_record());
    put_subject(routine, plan->routines.at[i].vertex);
    json_put(routine, "actions", actions_json(schedule, plan->routines.at[i].actions));
  }
}

Json *json_schedule(const Schedule *schedule) {
  Json *document = json_document("visits");
  Json *visits = json_put(document, "visits", json_list());
  VEC_EACH (i, schedule->pool) {
    const Visit *visit = schedule->pool.at[i];
    Json *record = json_push(visits, json_record());
    json_put(record, "inherited", json_names(visit->inputs));
    json_push(json_put(record, "synthesized", json_list()), json_text(visit->attribute));
    Json *lazy = json_put(record, "by_need", json_list());
    VEC_EACH (j, visit->inputs)
      if (!bits_has(visit->strict, j))
        json_push(lazy, json_text(visit->inputs.at[j]));
    Json *plans = json_put(record, "plans", json_list());
    VEC_EACH (j, visit->plans)
      push_plan(plans, schedule, visit->plans.at[j]);
  }
  return document;
}

static void push_state(Json *list, const Depends *depends, const State *state) {
  Json *record = put_signature(json_push(list, json_record()), depends, state->exchanged);
  Json *kept = json_put(record, "kept", json_list());
  VEC_EACH (i, depends->graphs) {
    if (bits_next(state->kept[i], 0) < 0)
      continue;
    const Graph *graph = depends->graphs.at[i];
    Json *variables = json_put(constructor_record(kept, graph), "variables", json_list());
    BITS_EACH(j, state->kept[i]) {
      json_push(variables, json_text(variable_text(graph->vertices.at[j]->variable)));
    }
  }
}

static void push_move(Json *list, Move move) {
  Json *record = move.transition ? json_push(list, json_record())
                                 : push_computation(list, computing(move.vertex), move.vertex);
  if (move.transition) {
    json_put(record, "action", json_text("visit"));
    put_variable(record, "site", move.vertex);
    json_put(record, "visit", json_number(move.transition->index));
  }
  json_put(record, "if_needed", json_truth(move.if_needed));
}

static void push_transition(Json *list, const Depends *depends, const Transition *transition) {
  Json *record = put_signature(json_push(list, json_record()), depends, transition->exchanged);
  json_put(record, "from", json_number(transition->from->index));
  json_put(record, "to", json_number(transition->to->index));
  Json *plans = json_put(record, "plans", json_list());
  VEC_EACH (i, transition->itineraries) {
    const Itinerary *itinerary = transition->itineraries.at[i];
    Json *plan = constructor_record(plans, depends->graphs.at[itinerary->graph]);
    Json *actions = json_put(plan, "actions", json_list());
    VEC_EACH (j, itinerary->moves)
      push_move(actions, itinerary->moves.at[j]);
  }
}

Json *json_visit_graph(const VisitGraph *graph) {
  Json *document = json_document("visit_graph");
  json_put(document, "exact", json_truth(graph->is_exact));
  Json *asked = json_put(document, "asked", json_list());
  VEC_EACH (i, graph->asked)
    json_push(asked, json_number(graph->asked.at[i]->index));
  Json *states = json_put(document, "states", json_list());
  VEC_EACH (i, graph->states)
    push_state(states, graph->depends, graph->states.at[i]);
  Json *visits = json_put(document, "visits", json_list());
  VEC_EACH (i, graph->transitions)
    push_transition(visits, graph->depends, graph->transitions.at[i]);
  put_barriers(document, graph->depends);
  return document;
}

Json *json_passes(const TreePasses *passes) {
  Json *document = json_document("passes");
  json_put(document, "fewest", json_truth(passes->is_fewest));
  Json *list = json_put(document, "passes", json_list());
  VEC_EACH (i, passes->passes) {
    TreePass pass = passes->passes.at[i];
    Json *record = json_push(list, json_record());
    json_put(record, "direction", json_text(direction_name(pass.direction)));
    put_signature(record, passes->depends, pass.attributes);
    Json *stored = json_put(record, "stored", json_list());
    BITS_EACH(attribute, pass.attributes) {
      if (bits_has(passes->stored, attribute))
        json_push(stored, json_text(passes->depends->attributes.at[attribute]));
    }
  }
  put_barriers(document, passes->depends);
  return document;
}
