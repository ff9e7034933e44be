#include "eqs/codegen/unit.h"

#include "eqs/base/diag.h"
#include "eqs/codegen/c_text.h"
#include "eqs/core/print.h"

#include <inttypes.h>

/* BARE_CONSTRUCTORS is LAST_BARE in runtime/types.h. */
enum { BARE_CONSTRUCTORS = 5 };

const char *unit_fresh(Unit *unit, const char *hint) {
  const char *word = c_word(hint), *name = word;
  for (int copy = 2; !map_add(&unit->taken, name); copy++)
    name = mem_format("%s_%d", word, copy);
  return name;
}

static const char *name_for(Unit *unit, Map *names, const void *key, const char *hint) {
  if (!map_has(names, key))
    map_put(names, key, unit_fresh(unit, hint));
  return map_get(names, key);
}

const char *unit_variable(Unit *unit, const Variable *variable) {
  if (map_has(&unit->names, variable))
    return map_get(&unit->names, variable);
  const char *steps = variable_text(variable) + 1;
  bool on_child = steps[0] && steps[1] >= '0' && steps[1] <= '9';
  return name_for(unit, &unit->names, variable, mem_format("a%s", steps + on_child));
}

const char *unit_visit(Unit *unit, const Visit *visit) {
  return name_for(unit, &unit->names, visit, mem_format("visit_%s", visit->attribute));
}

const char *unit_plan(Unit *unit, const Plan *plan) {
  return name_for(
      unit, &unit->names, plan,
      mem_format("visit_%s_of_%s", plan->result->variable->name, plan_constructor(plan)));
}

const char *unit_constructor(Unit *unit, Name constructor) {
  return name_for(unit, &unit->constructors, constructor, mem_format("C_%s", constructor));
}

void unit_note_build(Unit *unit, Name constructor) {
  map_put_int(&unit->builds, constructor, map_get_int(&unit->builds, constructor) + 1);
}

static int index_in(Map *table, const void *key) {
  if (!map_has(table, key))
    map_put_int(table, key, table->entries.count + 1);
  return map_get_int(table, key) - 1;
}

const char *unit_constant(Unit *unit, const Term *term) {
  if (term->kind == TERM_BUILD)
    return mem_format("LEAF(%s)", unit_constructor(unit, term->constructor));
  if (term->literal.kind == LITERAL_INT)
    return mem_format("INTEGER(%" PRId64 ")", term->literal.integer);
  return mem_format("run->constants[%d]", index_in(&unit->constants, term));
}

int unit_place(Unit *unit, Name constructor, const Equation *equation) {
  if (!map_has(&unit->places, equation))
    VEC_PUSH(unit->place_constructors, constructor);
  return index_in(&unit->places, equation) + 1;
}

int unit_inherited(Unit *unit, Name attribute) {
  return index_in(&unit->inherited, attribute);
}

static void find_called(Unit *unit, const Plan *plan) {
  Vertices vertices = plan->production->graph->vertices;
  VEC_EACH (i, vertices)
    if (vertices.at[i]->kind == VERTEX_VISIT && plan_reaches(plan, vertices.at[i]) &&
        bits_has(plan->unbuilt, vertices.at[i]->owner->index))
      map_add(&unit->called, schedule_callee(unit->schedule, vertices.at[i]));
}

Unit *unit_of_schedule(const Schedule *schedule) {
  const Program *program = schedule->program;
  Unit *unit = NEW(Unit);
  *unit = (Unit){.schedule = schedule, .taken.keys = &MAP_STRING_KEYS};
  unit_constructor(unit, program_name(program, "false"));
  unit_constructor(unit, program_name(program, "true"));
  VEC_EACH (i, program->blocks)
    unit_constructor(unit, program->blocks.at[i]->constructor);
  MAP_EACH (entry, program->arities)
    unit_constructor(unit, entry->key);
  VEC_EACH (i, schedule->pool)
    VEC_EACH (j, schedule->pool.at[i]->plans)
      find_called(unit, schedule->pool.at[i]->plans.at[j]);
  return unit;
}

/* Objects grow by two words, so only a cell with an even number of children is smaller without its
 * header. Of those, the ones that are built in the most places go without. */
static NameList choose_bare(const Unit *unit) {
  NameList bare = {0};
  while (bare.count < BARE_CONSTRUCTORS) {
    Name best = NULL;
    MAP_EACH (entry, unit->builds)
      if (program_arity(unit->schedule->program, entry->key) % 2 == 0 &&
          VEC_FIND(bare, entry->key) < 0 &&
          map_get_int(&unit->builds, entry->key) > map_get_int(&unit->builds, best))
        best = entry->key;
    if (!best)
      break;
    VEC_PUSH(bare, best);
  }
  return bare;
}

static void print_numbers(Buf *out, const Unit *unit) {
  NameList bare = choose_bare(unit);
  buf_string(out, "enum {\n");
  VEC_EACH (i, bare)
    buf_format(out, "  %s = %d,\n", (const char *)map_get(&unit->constructors, bare.at[i]), i + 1);
  buf_string(out, "  LAST_FIXED = C_true,\n");
  MAP_EACH (entry, unit->constructors)
    if (VEC_FIND(bare, entry->key) < 0 && !name_is(entry->key, "false") &&
        !name_is(entry->key, "true"))
      buf_format(out, "  %s,\n", (const char *)entry->value);
  buf_string(out, "};\n\n");
}

static void print_constructors(Buf *out, const Unit *unit) {
  const Program *program = unit->schedule->program;
  Map kept = {0};
  VEC_EACH (i, unit->schedule->productions) {
    const Production *production = unit->schedule->productions.at[i];
    map_put_int(&kept, production->graph->block->constructor, production_node_size(production));
  }
  buf_string(out, "static const Constructor CONSTRUCTORS[] = {\n");
  MAP_EACH (entry, unit->constructors) {
    const Block *block = program_block(program, entry->key);
    buf_format(out, "    [%s] = {%s, %d, %d, %d},\n", (const char *)entry->value,
               c_string(entry->key), program_arity(program, entry->key),
               block ? block_children(block) : 0, map_get_int(&kept, entry->key));
  }
  buf_string(out, "};\n\n");
}

static void print_place(Buf *out, const Source *source, Name constructor,
                        const Equation *equation) {
  const char *position = "the program";
  Buf excerpt = {0};
  if (source) {
    Span span = equation->span;
    source = source_part(source, &span);
    position = source_place(source, span);
    diag_render_excerpt(&excerpt, source, span.start);
  }
  buf_format(out, "{%s, %s, %s,\n           %s},\n", c_string(position),
             c_string(variable_text(equation->left)), c_string(constructor),
             c_string(buf_text(&excerpt)));
}

void unit_print_tables(Buf *out, Unit *unit) {
  print_numbers(out, unit);
  print_constructors(out, unit);
  buf_string(out, "/* The inherited attributes that inputs can need. */\n"
                  "static const char *const INHERITED[] = {");
  MAP_EACH (entry, unit->inherited)
    buf_format(out, "%s, ", c_string(entry->key));
  buf_string(out, "NULL};\n\n/* The floats and strings of the program. */\n"
                  "static const char *const CONSTANTS[] = {\n");
  MAP_EACH (entry, unit->constants)
    buf_format(out, "    %s,\n", c_string(term_text(entry->key)));
  buf_string(out, "    NULL,\n};\n\nstatic const Place PLACES[] = {\n    [0] = {\"\", \"\", \"\", "
                  "\"\"}, /* The request. */\n");
  VEC_EACH (i, unit->place_constructors) {
    buf_format(out, "    [%d] = ", i + 1);
    print_place(out, unit->schedule->program->source, unit->place_constructors.at[i],
                unit->places.entries.at[i].key);
  }
  buf_string(out, "};\n");
}
