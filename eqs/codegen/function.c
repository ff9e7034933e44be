#include "eqs/codegen/function.h"

#include "eqs/codegen/body.h"
#include "eqs/codegen/c_text.h"
#include "eqs/schedule/visits/listing.h"

/* A visit with more plans than this finds its own by a `switch`. */
enum { MOST_TESTS = 4 };

/* A plan within a function. */
typedef struct {
  Body body;
  const char *frame; /* The name of its type, if the plan has routines. */
  NameList routines;
} Case;

typedef struct {
  Unit *unit;
  const Visit *visit;
  const Plan *called; /* NULL in the visit's own function. */
  Function function;
  VEC(Case *) cases;
} Writer;

static const Variable *self_of(const Unit *unit) {
  return variable_self(unit->schedule->program->table);
}

static const char *child_name(Unit *unit, int child) {
  return unit_variable(unit, variable_child(unit->schedule->program->table, self_of(unit), child));
}

static int arity_of(const Unit *unit, const Plan *plan) {
  return program_arity(unit->schedule->program, plan_constructor(plan));
}

static const char *child_expression(Unit *unit, const Plan *plan, int child) {
  return mem_format("child(a, %s, %d)", unit_constructor(unit, plan_constructor(plan)), child);
}

/* Adds the parameters that follow the tree. */
static void add_inputs(NameList *names, Unit *unit, const Visit *visit) {
  TermTable *table = unit->schedule->program->table;
  if (visit->keeps)
    VEC_PUSH(*names, BODY_NODE);
  VEC_EACH (i, visit->inputs)
    VEC_PUSH(*names,
             unit_variable(unit, variable_attribute(table, self_of(unit), visit->inputs.at[i])));
}

static void add_case(Writer *writer, const Plan *plan) {
  Unit *unit = writer->unit;
  Case *added = NEW(Case);
  added->body = (Body){unit, &writer->function, plan, .scope = scope_new()};
  VEC_PUSH(writer->cases, added);
  if (!plan->routines.count || (!writer->called && map_has(&unit->called, plan)))
    return;
  const char *words = mem_format("%s_of_%s", writer->visit->attribute, plan_constructor(plan));
  added->frame = unit_fresh(unit, mem_format("Frame_%s", words));
  VEC_EACH (i, plan->routines) {
    const char *variable = body_name(&added->body, plan->routines.at[i].vertex);
    VEC_PUSH(added->routines, unit_fresh(unit, mem_format("force_%s_in_%s", variable, words)));
  }
}

static void write_entry(Writer *writer, Case *entered) {
  Body *body = &entered->body;
  const Plan *plan = body->plan;
  if (entered->frame)
    scope_line(&body->scope, "%s frame, *f = &frame;", entered->frame);
  VEC_EACH (i, writer->function.parameters)
    scope_receive(&body->scope, writer->function.parameters.at[i], NULL);
  Vertices vertices = plan->production->graph->vertices;
  Bits children = {0};
  for (int i = 0; i < vertices.count && !writer->called; i++)
    if (vertices.at[i]->kind == VERTEX_TREE && vertices.at[i]->variable->child)
      bits_add(&children, vertices.at[i]->variable->child);
  BITS_EACH(child, children) {
    scope_receive(&body->scope, child_name(writer->unit, child),
                  child_expression(writer->unit, plan, child));
  }
  VEC_EACH (i, plan->routines)
    scope_add_thunk(&body->scope, body_name(body, plan->routines.at[i].vertex),
                    entered->routines.at[i]);
}

static void write_routines(Buf *out, Case *owner) {
  Body *body = &owner->body;
  Scope *scope = &body->scope;
  if (!owner->frame)
    return;
  buf_string(out, "typedef struct {\n");
  scope_print_frame(out, scope);
  buf_format(out, "} %s;\n\n", owner->frame);
  scope->out = out;
  scope->depth = 1;
  VEC_EACH (i, owner->routines) {
    const Routine *routine = &body->plan->routines.at[i];
    scope->routine = i + 1;
    buf_format(out, "static void %s(Run *run, Thunk *thunk) {\n", owner->routines.at[i]);
    scope_line(scope, "%s *f = FRAME_OF(thunk, %s, %s);", owner->frame, owner->frame,
               body_name(body, routine->vertex));
    body_write_actions(body, routine->actions);
    buf_string(out, "}\n\n");
  }
}

/* In a visit's function, a plan that has a function of its own. */
static void write_delegation(Writer *writer, Body *body) {
  NameList arguments = {0};
  for (int child = 1; child <= arity_of(writer->unit, body->plan); child++)
    VEC_PUSH(arguments, child_expression(writer->unit, body->plan, child));
  add_inputs(&arguments, writer->unit, writer->visit);
  body_return_call(
      body, mem_format("%s(run, %s)", unit_plan(writer->unit, body->plan), c_list(arguments)));
}

/* The routines go to `ahead`, which precedes the function. */
static void write_case(Writer *writer, Case *written, Buf *out, Buf *ahead, int depth) {
  scope_restart(&written->body.scope, out, depth);
  if (!writer->called && map_has(&writer->unit->called, written->body.plan)) {
    write_delegation(writer, &written->body);
    return;
  }
  write_entry(writer, written);
  body_write_plan(&written->body);
  write_routines(ahead, written);
}

static void write_cases(Writer *writer, Buf *ahead, Scope *lines) {
  bool switches = writer->cases.count > MOST_TESTS;
  if (switches)
    scope_line(lines, "switch (constructor_of(a)) {");
  VEC_EACH (i, writer->cases) {
    Name constructor = plan_constructor(writer->cases.at[i]->body.plan);
    scope_line(lines, switches ? "case %s: {" : "if (is(a, %s)) {",
               unit_constructor(writer->unit, constructor));
    write_case(writer, writer->cases.at[i], lines->out, ahead, lines->depth + 1);
    scope_line(lines, "}");
  }
  if (switches)
    scope_line(lines, "}");
  scope_line(lines, "fail_undefined(run, run->at, a, %s);", c_string(writer->visit->attribute));
}

static void write_statements(Writer *writer, Buf *out, Buf *ahead) {
  Scope lines = {.out = out, .depth = 1};
  bool loops = writer->function.loops;
  if (writer->function.builds_down)
    scope_line(&lines, "Value result = 0, *hole = &result;");
  if (loops)
    scope_line(&lines, "for (;;) {");
  lines.depth += loops;
  if (writer->called)
    write_case(writer, writer->cases.at[0], out, ahead, lines.depth);
  else
    write_cases(writer, ahead, &lines);
  buf_string(out, loops ? "  }\n" : "");
  if (!writer->function.returns)
    buf_string(out, "  return 0; // Never reached.\n");
}

static void write_function(Functions *functions, Writer *writer) {
  Buf rehearsal = {0}, statements = {0}, header = {0}, signature = {0};
  write_statements(writer, &rehearsal, &rehearsal);
  write_statements(writer, &statements, &functions->definitions);
  bool apart = writer->function.loops && writer->function.builds;
  buf_format(&header, "%s Value %s(Run *run", apart ? "BUILDING_LOOP" : "VISIT",
             writer->function.name);
  VEC_EACH (i, writer->function.parameters)
    buf_format(&header, ", Value %s", writer->function.parameters.at[i]);
  visit_print_signature(&signature, writer->visit);
  if (writer->called)
    buf_format(&signature, " of (%s ...)", plan_constructor(writer->called));
  buf_format(&functions->prototypes, "%s);\n", buf_text(&header));
  buf_format(&functions->definitions, "%s\n%s) {\n%s}\n\n", c_comment(buf_text(&signature)),
             buf_text(&header), buf_text(&statements));
}

static void add_called(Functions *functions, Unit *unit, const Visit *visit, const Plan *plan) {
  Writer writer = {unit, visit, plan, .function.name = unit_plan(unit, plan)};
  for (int child = 1; child <= arity_of(unit, plan); child++)
    VEC_PUSH(writer.function.parameters, child_name(unit, child));
  add_inputs(&writer.function.parameters, unit, visit);
  add_case(&writer, plan);
  write_function(functions, &writer);
}

void functions_add_visit(Functions *functions, Unit *unit, const Visit *visit) {
  Writer writer = {unit, visit, .function.name = unit_visit(unit, visit)};
  VEC_PUSH(writer.function.parameters, unit_variable(unit, self_of(unit)));
  add_inputs(&writer.function.parameters, unit, visit);
  VEC_EACH (i, visit->plans)
    add_case(&writer, visit->plans.at[i]);
  write_function(functions, &writer);
  VEC_EACH (i, visit->plans)
    if (map_has(&unit->called, visit->plans.at[i]))
      add_called(functions, unit, visit, visit->plans.at[i]);
}

const char *functions_add_request(Functions *functions, Unit *unit, const Visit *visit) {
  const char *name = unit_fresh(unit, mem_format("ask_%s", visit->attribute));
  Buf *out = &functions->definitions;
  buf_format(out, "static Value %s(Run *run, Value a) {\n  return %s(run, a%s", name,
             unit_visit(unit, visit), visit->keeps ? ", new_node(run, a)" : "");
  VEC_EACH (i, visit->inputs)
    buf_format(
        out, bits_has(visit->strict, i) ? ", force(run, given(run, a, %d))" : ", given(run, a, %d)",
        unit_inherited(unit, visit->inputs.at[i]));
  buf_string(out, ");\n}\n\n");
  return name;
}
