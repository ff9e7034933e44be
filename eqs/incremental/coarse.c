#include "eqs/incremental/coarse.h"

#include "eqs/schedule/localize.h"

/* The height keeps a long list from being measured anew at each of its cells. */
enum { LARGE_TERM = 250000, USUAL_GRAIN = 32, GREATEST_HEIGHT = 12 };

int coarse_grain_for(Value input) {
  Values pending = {0};
  if (value_has_children(input))
    VEC_PUSH(pending, input);
  for (int cells = 1; pending.count; cells++) {
    if (cells > LARGE_TERM)
      return USUAL_GRAIN;
    const Cell *cell = value_cell(VEC_POP(pending));
    for (int i = 0; i < cell->arity; i++)
      if (value_has_children(cell->children[i]))
        VEC_PUSH(pending, cell->children[i]);
  }
  return 0;
}

/* What is left of `room` after the cells of the tree; negative if they do not fit. */
static int room_after(const Cell *cell, int room, int height) {
  room = height ? room - 1 : -1;
  for (int i = 0; room >= 0 && i < cell->arity; i++)
    if (value_has_children(cell->children[i]))
      room = room_after(value_cell(cell->children[i]), room, height - 1);
  return room;
}

static bool goes_only_to(const Visit *visit, const Map *qualified) {
  VEC_EACH (i, visit->plans) {
    Vertices vertices = visit->plans.at[i]->production->graph->vertices;
    VEC_EACH (j, vertices) {
      const Vertex *vertex = vertices.at[j];
      if (vertex->kind == VERTEX_VISIT && plan_reaches(visit->plans.at[i], vertex) &&
          (vertex->owner->kind != VERTEX_TREE || !map_get(qualified, vertex->variable->name)))
        return false;
    }
  }
  return true;
}

static void plan(Coarse *coarse) {
  const Program *program = coarse->store->program;
  const Depends *depends = depends_analyze(localize_program(program));
  NameList asked = program_exported(program);
  coarse->is_planned = true;
  if (depends->class != DEPENDS_NON_CIRCULAR || schedule_repeats(depends, asked, SCHEDULE_MOST_RUN))
    return;
  coarse->schedule = schedule_new(depends, asked, ASKED_TOGETHER);
  VEC_EACH (i, coarse->schedule->pool) {
    Visit *visit = coarse->schedule->pool.at[i];
    map_put(&coarse->visits, visit->attribute, visit->keeps ? NULL : visit);
  }
  for (bool has_dropped = true; has_dropped;) {
    has_dropped = false;
    MAP_EACH (entry, coarse->visits)
      if (entry->value && !goes_only_to(entry->value, &coarse->visits)) {
        map_put(&coarse->visits, entry->key, NULL);
        has_dropped = true;
      }
  }
}

Errand *coarse_begin(Coarse *coarse, Name attribute, Value tree) {
  Store *store = coarse->store;
  if (!coarse->grain || !value_has_children(tree) || store->has_short_cells)
    return NULL;
  if (!coarse->is_planned)
    plan(coarse);
  const Visit *visit = map_get(&coarse->visits, attribute);
  if (!visit || room_after(value_cell(tree), coarse->grain, GREATEST_HEIGHT) < 0)
    return NULL;
  if (coarse->constructors != store->constructors.count) { /* An edit has brought a new one. */
    coarse->code = code_compile_errands(store, coarse->schedule);
    coarse->constructors = store->constructors.count;
    coarse->idle.count = 0;
  }
  Errand *errand = coarse->idle.count ? VEC_POP(coarse->idle) : errand_new(store, coarse->code);
  errand_start(errand, visit, tree);
  return errand;
}

void coarse_end(Coarse *coarse, Errand *errand) {
  VEC_PUSH(coarse->idle, errand);
}
