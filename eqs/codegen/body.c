/* A term becomes an expression, after the statements for its branches. Each variable is assigned
 * once along any path, so one that merely names another has no C variable. Nothing but a fault can
 * show the order in which C evaluates operands. */
#include "eqs/codegen/body.h"

#include "eqs/codegen/c_text.h"
#include "eqs/core/print.h"
#include "eqs/schedule/branch.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_OPERAND = 48 }; /* A longer one gets a temporary. */

const char BODY_NODE[] = "node";

/* A value goes to the variable that a `to` names, or back to the visit's caller. */
static const char *const TO_CALLER = NULL;

static void write_term(Body *body, const Term *term, Cursor *cursor, const char *to);
static void write_ending(Body *body, Actions actions, const Vertex *result);
static const char *term_expression(Body *body, const Term *term, Cursor *cursor);

static const Vertex *vertex_of(const Body *body, const Term *term) {
  return graph_vertex(body->plan->production->graph, term->variable);
}

static int place(Body *body) {
  return unit_place(body->unit, plan_constructor(body->plan), body->equation);
}

const char *body_name(Body *body, const Vertex *vertex) {
  const char *name = unit_variable(body->unit, vertex->variable);
  return vertex->kind == VERTEX_NODE ? mem_format("%s_%s", BODY_NODE, name) : name;
}

static const char *use(Body *body, const Vertex *vertex) {
  if (plan_is_alias(body->plan, vertex))
    return term_expression(body, vertex->equation->right, NULL);
  if (bits_has(body->plan->unbuilt, vertex->index))
    return mem_format("LEAF(%s)",
                      unit_constructor(body->unit, vertex->equation->right->constructor));
  return scope_use(&body->scope, body_name(body, vertex));
}

static void deliver(Body *body, const char *value, const char *to) {
  body->function->returns |= to == TO_CALLER;
  if (to != TO_CALLER) {
    scope_assign(&body->scope, to, value);
  } else if (body->function->builds_down) {
    scope_line(&body->scope, "*hole = %s;", value);
    scope_line(&body->scope, "return result;");
  } else {
    scope_line(&body->scope, "return %s;", value);
  }
}

void body_return_call(Body *body, const char *call) {
  if (body->function->builds_down) {
    scope_line(&body->scope, "if (!result)");
    scope_line(&body->scope, "  return %s;", call);
  }
  deliver(body, call, TO_CALLER);
}

static const char *operand(Body *body, const Term *term, Cursor *cursor) {
  const char *value = term_expression(body, term, cursor);
  if (!term->operands.count || strlen(value) <= LONGEST_OPERAND)
    return value;
  const char *temporary = scope_temporary(&body->scope);
  scope_line(&body->scope, "Value %s = %s;", temporary, value);
  return temporary;
}

static const char *operands(Body *body, const Term *term, Cursor *cursor) {
  NameList values = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(values, operand(body, term->operands.at[i], cursor));
  return c_list(values);
}

/* Whether its function in runtime/primitives.h returns a `bool`. */
static bool is_predicate(const Term *term) {
  return term->kind == TERM_PRIM && prim_result(term->prim) == SORT_BOOL && !term_branches(term);
}

static const char *primitive_call(Body *body, const Term *term, Cursor *cursor) {
  static const char *const IDENTIFIERS[] = {
#define X(identifier, ...) #identifier,
      PRIMITIVES(X)
#undef X
  };
  char *name = mem_format("prim_%s", IDENTIFIERS[term->prim]);
  for (char *at = name; *at; at++)
    *at = (char)tolower(*at);
  const char *arguments = operands(body, term, cursor);
  return mem_format("%s(run, %d, %s)", name, place(body), arguments);
}

static const char *build_call(Body *body, Name constructor, const char *children) {
  unit_note_build(body->unit, constructor);
  body->function->builds = true;
  return mem_format("BUILD(run, %s, %s)", unit_constructor(body->unit, constructor), children);
}

static const char *term_expression(Body *body, const Term *term, Cursor *cursor) {
  if (term->kind == TERM_VARIABLE)
    return use(body, vertex_of(body, term));
  if (!term->operands.count)
    return unit_constant(body->unit, term);
  if (term->kind == TERM_BUILD)
    return build_call(body, term->constructor, operands(body, term, cursor));
  if (!term_branches(term))
    return mem_format(is_predicate(term) ? "truth(%s)" : "%s", primitive_call(body, term, cursor));
  const char *temporary = scope_temporary(&body->scope);
  write_term(body, term, cursor, temporary);
  return temporary;
}

static const char *condition(Body *body, const Term *test, Cursor *cursor) {
  if (is_predicate(test))
    return primitive_call(body, test, cursor);
  const char *value = operand(body, test, cursor);
  return mem_format("test(run, %d, %s)", place(body), value);
}

/* The child of an unbuilt local, as an argument of its visits. */
static const char *child_name(Body *body, const Vertex *local, int index) {
  TermTable *table = body->unit->schedule->program->table;
  return unit_variable(body->unit, variable_child(table, local->variable, index + 1));
}

static void write_unbuilt(Body *body, const Action *action) {
  Terms children = action->vertex->equation->right->operands;
  Cursor cursor = {action->choices, 0};
  VEC_EACH (i, children)
    if (children.at[i]->operands.count)
      write_term(body, children.at[i], &cursor, child_name(body, action->vertex, i));
}

typedef struct {
  const char *function;
  NameList arguments;
  bool lends_frame; /* An argument is a thunk of this plan. */
} Call;

static const char *function_of(Body *body, const Vertex *vertex) {
  const Schedule *schedule = body->unit->schedule;
  return bits_has(body->plan->unbuilt, vertex->owner->index)
             ? unit_plan(body->unit, schedule_callee(schedule, vertex))
             : unit_visit(body->unit, schedule_visit(schedule, vertex->variable->name));
}

static Call call_of(Body *body, const Vertex *vertex) {
  const Vertex *site = vertex->owner;
  Call call = {.function = function_of(body, vertex)};
  if (!bits_has(body->plan->unbuilt, site->index))
    VEC_PUSH(call.arguments, use(body, site));
  else
    VEC_EACH (i, site->equation->right->operands) {
      const Term *child = site->equation->right->operands.at[i];
      VEC_PUSH(call.arguments, child->operands.count
                                   ? scope_use(&body->scope, child_name(body, site, i))
                                   : term_expression(body, child, NULL));
    }
  if (schedule_visit(body->unit->schedule, vertex->variable->name)->keeps)
    VEC_PUSH(call.arguments, use(body, site->node));
  for (int i = VISIT_FIRST_INPUT; i < vertex->needs.count; i++) {
    const Vertex *input = vertex->needs.at[i];
    bool delayed = bits_has(body->delaying, input->index);
    VEC_PUSH(call.arguments,
             delayed ? mem_format("delay(&f->%s)", body_name(body, vertex_source(input)))
                     : use(body, input));
    call.lends_frame |= delayed;
  }
  body->delaying = (Bits){0};
  return call;
}

/* The parameters all change at once, so one that is also a later argument is saved first. */
static void write_turn(Body *body, Call call) {
  Scope *scope = &body->scope;
  NameList parameters = body->function->parameters;
  body->function->loops = true;
  VEC_EACH (i, call.arguments)
    for (int j = 0; j < i; j++)
      if (name_is(call.arguments.at[i], parameters.at[j]) &&
          !name_is(call.arguments.at[j], parameters.at[j])) {
        call.arguments.at[i] = scope_temporary(scope);
        scope_line(scope, "Value %s = %s;", call.arguments.at[i], parameters.at[j]);
      }
  scope_line(scope, "step(run, %d);", place(body));
  VEC_EACH (i, call.arguments)
    if (!name_is(call.arguments.at[i], parameters.at[i]))
      scope_line(scope, "%s = %s;", parameters.at[i], call.arguments.at[i]);
  scope_line(scope, "continue;");
}

static void write_visit(Body *body, const Vertex *vertex, const char *to) {
  Call call = call_of(body, vertex);
  const char *text =
      mem_format("%s(enter(run, %d), %s)", call.function, place(body), c_list(call.arguments));
  if (to != TO_CALLER || call.lends_frame)
    deliver(body, text, to);
  else if (call.function == body->function->name)
    write_turn(body, call);
  else
    body_return_call(body, text);
}

static const char *failure(Body *body, const Vertex *vertex) {
  const Variable *variable = vertex->variable;
  const char *owner = use(body, vertex->owner), *name = c_string(variable->name);
  if (variable->depth == 1)
    return mem_format("(fail_undefined(run, %d, %s, %s), 0)", place(body), owner, name);
  return mem_format("(fail_inherited(run, %d, %s, %s, %s), 0)", place(body), owner, name,
                    c_string(variable_text(variable->owner)));
}

static void write_comment(Body *body, const Vertex *vertex) {
  Buf text = {0};
  print_equation(&text, vertex->equation);
  scope_line(&body->scope, "%s", c_comment(buf_text(&text)));
}

static void write_equation(Body *body, const Action *action, const char *to) {
  if (to != TO_CALLER && plan_is_alias(body->plan, action->vertex))
    return;
  write_comment(body, action->vertex);
  if (bits_has(body->plan->unbuilt, action->vertex->index))
    write_unbuilt(body, action);
  else
    write_term(body, action->vertex->equation->right, &(Cursor){action->choices, 0}, to);
}

static void write_compute(Body *body, const Action *action, const char *to) {
  const Vertex *vertex = action->vertex;
  const Equation *outer = body->equation;
  body->equation = vertex->equation;
  switch (vertex->kind) {
  case VERTEX_EQUATION: write_equation(body, action, to); break;
  case VERTEX_VISIT: write_visit(body, vertex, to); break;
  case VERTEX_MISSING: deliver(body, failure(body, vertex), to); break;
  case VERTEX_NODE:
    deliver(body, mem_format("new_node(run, %s)", use(body, vertex->owner)), to);
    break;
  case VERTEX_PART:
    deliver(body,
            mem_format("select_child(run, %d, %s, %d)", place(body), use(body, vertex->owner),
                       vertex->variable->child),
            to);
    break;
  case VERTEX_TREE:
  case VERTEX_INPUT:
  case VERTEX_REMOTE: break;
  }
  body->equation = outer;
}

static void write_recall(Body *body, const Action *action) {
  Scope *scope = &body->scope;
  const char *name = body_name(body, action->vertex);
  const char *kept = mem_format("KEPT(%s, %d)", scope_use(scope, BODY_NODE),
                                production_node_index(body->plan->production, action->vertex));
  scope_assign(scope, name, kept);
  scope_line(scope, "if (!%s) {", scope_use(scope, name));
  scope->depth++;
  body_write_actions(body, action->body);
  scope_line(scope, "%s = %s;", kept, scope_use(scope, name));
  scope->depth--;
  scope_line(scope, "}");
}

static void write_force(Body *body, const Vertex *vertex) {
  const char *name = body_name(body, vertex);
  if (vertex->kind == VERTEX_INPUT)
    scope_assign(&body->scope, name, mem_format("force(run, %s)", scope_use(&body->scope, name)));
  else
    scope_line(&body->scope, "await(run, &f->%s);", name);
}

void body_write_actions(Body *body, Actions actions) {
  VEC_EACH (i, actions) {
    const Action *action = actions.at[i];
    switch (action->kind) {
    case ACTION_COMPUTE: write_compute(body, action, body_name(body, action->vertex)); break;
    case ACTION_RECALL: write_recall(body, action); break;
    case ACTION_FORCE: write_force(body, action->vertex); break;
    case ACTION_DELAY:
      if (bits_has(body->plan->delayed, vertex_source(action->vertex)->index))
        bits_add(&body->delaying, action->vertex->index);
      break;
    }
  }
}

static Actions first_of(Actions actions, int count) {
  actions.count = count;
  return actions;
}

/* Which child of the term `actions` end by computing, with a call of the function itself; or -1.
 * The other children must do without it. */
static int hole_in(Body *body, Actions actions, const Term *term) {
  const Action *last = actions.count ? VEC_LAST(actions) : NULL;
  if (!last || last->kind != ACTION_COMPUTE || last->vertex->kind != VERTEX_VISIT ||
      term->kind != TERM_BUILD || body->plan->routines.count ||
      function_of(body, last->vertex) != body->function->name)
    return -1;
  int hole = -1;
  VEC_EACH (i, term->operands) {
    const Term *child = term->operands.at[i];
    if (hole < 0 && child->kind == TERM_VARIABLE && vertex_of(body, child) == last->vertex)
      hole = i;
    else if (term_can_need(body->plan->production->graph, child, last->vertex))
      return -1;
  }
  return hole;
}

/* A result such as `(cons @.1 @.2.copy)` is built before its visit, with a hole. The next turn of
 * the loop fills that, so the list is built from its head down and takes no stack. */
static void write_cell_around(Body *body, const Vertex *visit, const Term *term, Choices choices,
                              int hole) {
  Scope *scope = &body->scope;
  Cursor cursor = {choices, 0};
  NameList children = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(children, i == hole ? "0" : operand(body, term->operands.at[i], &cursor));
  body->function->builds_down = true;
  scope_line(scope, "*hole = %s;", build_call(body, term->constructor, c_list(children)));
  scope_line(scope, "hole = &children_of(*hole, %s)[%d];",
             unit_constructor(body->unit, term->constructor), hole);
  write_turn(body, call_of(body, visit));
}

/* The actions, then the return of a term. */
static void write_last(Body *body, Actions actions, const Term *term, Choices choices) {
  int hole = hole_in(body, actions, term);
  body_write_actions(body, first_of(actions, actions.count - (hole >= 0)));
  if (hole >= 0)
    write_cell_around(body, VEC_LAST(actions)->vertex, term, choices, hole);
  else
    write_term(body, term, &(Cursor){choices, 0}, TO_CALLER);
}

static void write_arm(Body *body, const Choice *choice, bool truth, const char *to) {
  const Term *arm = term_arm(choice->term, truth);
  const Branch *branch = &choice->branches[truth];
  body->scope.depth++;
  if (!arm) {
    deliver(body, truth ? "LEAF(C_true)" : "LEAF(C_false)", to);
  } else if (to != TO_CALLER) {
    body_write_actions(body, branch->actions);
    write_term(body, arm, &(Cursor){branch->choices, 0}, to);
  } else if (arm->kind == TERM_VARIABLE) {
    write_ending(body, branch->actions, vertex_of(body, arm));
  } else {
    write_last(body, branch->actions, arm, branch->choices);
  }
  body->scope.depth--;
}

static void write_term(Body *body, const Term *term, Cursor *cursor, const char *to) {
  if (!term_branches(term)) {
    deliver(body, term_expression(body, term, cursor), to);
    return;
  }
  const char *test = condition(body, term->operands.at[0], cursor);
  const Choice *choice = cursor->choices.at[cursor->next++];
  if (to != TO_CALLER)
    scope_declare(&body->scope, to);
  scope_line(&body->scope, "if (%s) {", test);
  write_arm(body, choice, true, to);
  scope_line(&body->scope, "} else {");
  write_arm(body, choice, false, to);
  scope_line(&body->scope, "}");
}

static void write_ending(Body *body, Actions actions, const Vertex *result) {
  Ending ending = plan_ending(body->plan, actions, result);
  const Action *last = ending.last;
  const Equation *outer = body->equation;
  if (last && last->vertex->kind == VERTEX_EQUATION &&
      hole_in(body, ending.before, last->vertex->equation->right) >= 0) {
    body->equation = last->vertex->equation;
    write_comment(body, last->vertex);
    write_last(body, ending.before, body->equation->right, last->choices);
    body->equation = outer;
    return;
  }
  body_write_actions(body, ending.before);
  if (ending.result != result)
    write_comment(body, result);
  if (last)
    write_compute(body, last, TO_CALLER);
  else
    deliver(body, use(body, ending.result), TO_CALLER);
}

void body_write_plan(Body *body) {
  body->equation = body->plan->result->equation;
  write_ending(body, body->plan->actions, body->plan->result);
}
