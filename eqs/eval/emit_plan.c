/* Turns one plan into instructions. Each slot is written once along any path, so a variable that
 * merely names another shares its slot, and a routine may run at any moment. frame.c then
 * packs the slots. */
#include "eqs/eval/emit.h"

#include "eqs/eval/frame.h"
#include "eqs/schedule/branch.h"

/* Where a value goes: a slot, or back to the visit's caller. No value lives in the frame's header.
 */
enum { TO_CALLER = SLOT_RETURN, NO_OPERAND = SLOT_CALLER };

typedef struct {
  Emitter *emitter;
  const Schedule *schedule;
  const Plan *plan;
  const Graph *graph;
  int *operands;   /* By vertex; 0 until it has one. */
  int *references; /* By vertex: what stands for a delayed input of the next visit, or 0. */
  const OperandList **children; /* By vertex, of an unbuilt local. */
} Translator;

static void emit_actions(Translator *translator, Actions actions);
static void emit_term(Translator *translator, const Term *term, Cursor *cursor, int to);
static void emit_ending(Translator *translator, Actions actions, const Vertex *result);

static bool is_atom(const Term *term) {
  return !term->operands.count;
}

static bool is_delayed(const Translator *translator, const Vertex *vertex) {
  return bits_has(translator->plan->delayed, vertex->index);
}

static int atom_operand(Translator *translator, const Term *term);

static int vertex_operand(Translator *translator, const Vertex *vertex) {
  if (!translator->operands[vertex->index])
    translator->operands[vertex->index] = plan_is_alias(translator->plan, vertex)
                                              ? atom_operand(translator, vertex->equation->right)
                                              : emit_slot(translator->emitter);
  return translator->operands[vertex->index];
}

static int atom_operand(Translator *translator, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return vertex_operand(translator, graph_vertex(translator->graph, term->variable));
  return emit_constant(translator->emitter, value_of_term(translator->emitter->store, term));
}

static int term_operand(Translator *translator, const Term *term, Cursor *cursor) {
  if (is_atom(term))
    return atom_operand(translator, term);
  int slot = emit_slot(translator->emitter);
  emit_term(translator, term, cursor, slot);
  return slot;
}

static void emit_move(Emitter *emitter, int operand, int to) {
  emit(emitter, (Instruction){.op = to == TO_CALLER ? OP_RETURN : OP_MOVE, .to = to, .a = operand});
}

static void emit_result(Emitter *emitter, Instruction instruction, int to) {
  instruction.to = to == TO_CALLER ? emit_slot(emitter) : to;
  emit(emitter, instruction);
  if (to == TO_CALLER)
    emit_move(emitter, instruction.to, to);
}

static Instruction build_instruction(Translator *translator, const Term *term, Cursor *cursor) {
  OperandList *list = operand_list_new(term->operands.count);
  VEC_EACH (i, term->operands)
    list->operands[i] = term_operand(translator, term->operands.at[i], cursor);
  translator->emitter->tally.cells++;
  Opcode op = list->count == 1 ? OP_BUILD_ONE : OP_BUILD_TWO;
  return (Instruction){.op = list->count > 2 ? OP_BUILD : op,
                       .a = list->operands[0],
                       .b = list->operands[list->count - 1],
                       .constructor = store_number(translator->emitter->store, term->constructor),
                       .list = list};
}

/* The primitives that have an instruction of their own. */
static const struct {
  Prim prim;
  Opcode op;
  int accepted;
} SHORT_CUTS[] = {
    {PRIM_ADD, OP_ADD, 0},
    {PRIM_SUBTRACT, OP_SUBTRACT, 0},
    {PRIM_MULTIPLY, OP_MULTIPLY, 0},
    {PRIM_DIVIDE, OP_DIVIDE, 0},
    {PRIM_MODULO, OP_MODULO, 0},
    {PRIM_MIN, OP_MIN, 0},
    {PRIM_MAX, OP_MAX, 0},
    {PRIM_LESS, OP_COMPARE, ACCEPT_LESS},
    {PRIM_LESS_EQUAL, OP_COMPARE, ACCEPT_LESS | ACCEPT_EQUAL},
    {PRIM_GREATER, OP_COMPARE, ACCEPT_GREATER},
    {PRIM_GREATER_EQUAL, OP_COMPARE, ACCEPT_GREATER | ACCEPT_EQUAL},
    {PRIM_EQUAL, OP_COMPARE, ACCEPT_EQUAL},
    {PRIM_NOT_EQUAL, OP_COMPARE, ACCEPT_LESS | ACCEPT_GREATER},
};

/* Without its operands. */
static Instruction instruction_for(Prim prim) {
  for (size_t i = 0; i < COUNT_OF(SHORT_CUTS); i++)
    if (SHORT_CUTS[i].prim == prim)
      return (Instruction){
          .op = SHORT_CUTS[i].op, .prim = prim, .accepted = SHORT_CUTS[i].accepted};
  return (Instruction){.op = OP_PRIMITIVE, .prim = prim};
}

static Instruction prim_instruction(Translator *translator, const Term *term, Cursor *cursor) {
  Instruction instruction = instruction_for(term->prim);
  instruction.a = instruction.b = term_operand(translator, term->operands.at[0], cursor);
  if (term->operands.count > 1)
    instruction.b = term_operand(translator, term->operands.at[1], cursor);
  return instruction;
}

/* Returns the instruction that jumps if the test is false. */
static int emit_test(Translator *translator, const Term *test, Cursor *cursor) {
  Instruction instruction = {.op = OP_TEST};
  if (test->kind == TERM_PRIM && instruction_for(test->prim).op == OP_COMPARE) {
    instruction = prim_instruction(translator, test, cursor);
    instruction.op = OP_TEST_ORDER;
  } else {
    instruction.a = term_operand(translator, test, cursor);
  }
  return emit(translator->emitter, instruction);
}

static void emit_arm(Translator *translator, const Choice *choice, bool truth, int to) {
  Emitter *emitter = translator->emitter;
  const Term *arm = term_arm(choice->term, truth);
  const Branch *branch = &choice->branches[truth];
  if (!arm) {
    emit_move(emitter, emit_constant(emitter, emitter->store->truth[truth]), to);
  } else if (to == TO_CALLER && arm->kind == TERM_VARIABLE) {
    emit_ending(translator, branch->actions, graph_vertex(translator->graph, arm->variable));
  } else {
    emit_actions(translator, branch->actions);
    emit_term(translator, arm, &(Cursor){branch->choices, 0}, to);
  }
}

static void emit_branching(Translator *translator, const Term *term, Cursor *cursor, int to) {
  Emitter *emitter = translator->emitter;
  int if_false = emit_test(translator, term->operands.at[0], cursor);
  const Choice *choice = cursor->choices.at[cursor->next++];
  emit_arm(translator, choice, true, to);
  int past = to == TO_CALLER ? 0 : emit(emitter, (Instruction){.op = OP_JUMP});
  emit_landing(emitter, if_false);
  emit_arm(translator, choice, false, to);
  if (to != TO_CALLER)
    emit_landing(emitter, past);
}

static void emit_term(Translator *translator, const Term *term, Cursor *cursor, int to) {
  if (is_atom(term))
    emit_move(translator->emitter, atom_operand(translator, term), to);
  else if (term_branches(term))
    emit_branching(translator, term, cursor, to);
  else if (term->kind == TERM_BUILD)
    emit_result(translator->emitter, build_instruction(translator, term, cursor), to);
  else
    emit_result(translator->emitter, prim_instruction(translator, term, cursor), to);
}

/* A frame that hands down a reference to one of its slots must outlive the visit. */
static Instruction visit_instruction(Translator *translator, const Vertex *vertex, bool last) {
  const Visit *visit = schedule_visit(translator->schedule, vertex->variable->name);
  const OperandList *children = translator->children[vertex->owner->index];
  OperandList *list = emit_arguments(translator->emitter, visit, children ? children->count : 0);
  if (visit->keeps)
    list->operands[0] = vertex_operand(translator, vertex->owner->node);
  VEC_EACH (i, visit->inputs) {
    const Vertex *input = vertex->needs.at[VISIT_FIRST_INPUT + i];
    int reference = translator->references[input->index];
    translator->references[input->index] = 0;
    list->operands[visit->keeps + i] = reference ? reference : vertex_operand(translator, input);
    last = last && !reference;
  }
  int tree = vertex_operand(translator, vertex->owner);
  if (!children)
    return (Instruction){.op = last ? OP_TAIL_VISIT : OP_VISIT, .a = tree, .list = list};
  for (int i = 0; i < children->count; i++)
    list->operands[list->count - children->count + i] = children->operands[i];
  list->entries +=
      store_number(translator->emitter->store, vertex->owner->equation->right->constructor);
  return (Instruction){.op = last ? OP_TAIL_CALL : OP_CALL, .list = list};
}

/* For a vertex that has no equation here. */
static Instruction vertex_instruction(Translator *translator, const Vertex *vertex, bool last) {
  if (vertex->kind == VERTEX_VISIT)
    return visit_instruction(translator, vertex, last);
  int owner = vertex_operand(translator, vertex->owner);
  if (vertex->kind == VERTEX_PART)
    return (Instruction){.op = OP_SELECT, .a = owner, .index = vertex->variable->child};
  if (vertex->kind == VERTEX_NODE)
    return (Instruction){.op = OP_NODE, .a = owner};
  return (Instruction){.op = OP_FAIL, .a = owner, .variable = vertex->variable};
}

static void count_equation(Translator *translator, const Vertex *vertex) {
  translator->emitter->tally.equations +=
      vertex->kind == VERTEX_EQUATION && !vertex_is_copy(vertex);
}

/* Computes only the children. The local's operand is the leaf of its constructor, which is enough
 * to make its node. It counts as a cell all the same: statistics describe the program. */
static void emit_unbuilt(Translator *translator, const Action *action) {
  const Vertex *local = action->vertex;
  Instruction build =
      build_instruction(translator, local->equation->right, &(Cursor){action->choices, 0});
  Value leaf = translator->emitter->store->constructors.at[build.constructor].leaf;
  translator->children[local->index] = build.list;
  translator->operands[local->index] = emit_constant(translator->emitter, leaf);
}

static void emit_compute(Translator *translator, const Action *action, int to) {
  Emitter *emitter = translator->emitter;
  const Vertex *vertex = action->vertex;
  const Equation *outer = emitter->place.equation;
  emitter->place.equation = vertex->equation;
  count_equation(translator, vertex);
  if (vertex->kind != VERTEX_EQUATION)
    emit_result(emitter, vertex_instruction(translator, vertex, to == TO_CALLER), to);
  else if (bits_has(translator->plan->unbuilt, vertex->index))
    emit_unbuilt(translator, action);
  else if (to == TO_CALLER || !plan_is_alias(translator->plan, vertex))
    emit_term(translator, vertex->equation->right, &(Cursor){action->choices, 0}, to);
  emitter->place.equation = outer;
}

static void emit_recall(Translator *translator, const Action *action) {
  int slot = vertex_operand(translator, action->vertex);
  int index = production_node_index(translator->plan->production, action->vertex);
  int found = emit(translator->emitter,
                   (Instruction){.op = OP_RECALL, .to = slot, .b = SLOT_ARGUMENTS, .index = index});
  emit_actions(translator, action->body);
  emit(translator->emitter,
       (Instruction){.op = OP_KEEP, .a = slot, .b = SLOT_ARGUMENTS, .index = index});
  emit_landing(translator->emitter, found);
}

static void emit_delay(Translator *translator, const Vertex *input) {
  const Vertex *source = vertex_source(input);
  if (!is_delayed(translator, source))
    return;
  int reference = translator->references[input->index] = emit_slot(translator->emitter);
  emit(translator->emitter,
       (Instruction){.op = OP_REFER, .to = reference, .a = vertex_operand(translator, source)});
}

static void emit_force(Translator *translator, const Vertex *vertex) {
  int slot = vertex_operand(translator, vertex);
  emit(translator->emitter, (Instruction){.op = OP_FORCE, .to = slot, .a = slot});
}

static void emit_actions(Translator *translator, Actions actions) {
  VEC_EACH (i, actions) {
    const Action *action = actions.at[i];
    switch (action->kind) {
    case ACTION_COMPUTE:
      emit_compute(translator, action,
                   plan_is_alias(translator->plan, action->vertex)
                       ? NO_OPERAND
                       : vertex_operand(translator, action->vertex));
      break;
    case ACTION_RECALL: emit_recall(translator, action); break;
    case ACTION_DELAY: emit_delay(translator, action->vertex); break;
    case ACTION_FORCE: emit_force(translator, action->vertex); break;
    }
  }
}

/* The actions, then the return of `result`. */
static void emit_ending(Translator *translator, Actions actions, const Vertex *result) {
  Ending ending = plan_ending(translator->plan, actions, result);
  for (int i = ending.before.count + (ending.last != NULL); i < actions.count; i++)
    count_equation(translator, actions.at[i]->vertex);
  emit_actions(translator, ending.before);
  if (ending.last)
    emit_compute(translator, ending.last, TO_CALLER);
  else
    emit_move(translator->emitter, vertex_operand(translator, ending.result), TO_CALLER);
}

/* Gives slots to what the caller puts in the frame. Returns the number of children among that. */
static int lay_out_entry(Translator *translator, const Visit *visit) {
  int first_input = SLOT_ARGUMENTS + visit->keeps, first_child = first_input + visit->inputs.count;
  int children = 0;
  VEC_EACH (i, translator->graph->vertices) {
    const Vertex *vertex = translator->graph->vertices.at[i];
    const Variable *variable = vertex->variable;
    if (!plan_reaches(translator->plan, vertex))
      continue;
    if (vertex->kind == VERTEX_INPUT) {
      translator->operands[i] = first_input + VEC_FIND(visit->inputs, variable->name);
    } else if (variable->step == STEP_SELF) {
      translator->operands[i] = SLOT_TREE;
    } else if (vertex->kind == VERTEX_TREE) {
      translator->operands[i] = first_child + variable->child - 1;
      children = variable->child > children ? variable->child : children;
    }
  }
  translator->emitter->slots = first_child + children;
  return children;
}

int emit_plan(Emitter *emitter, const Schedule *schedule, const Visit *visit, const Plan *plan) {
  const Graph *graph = plan->production->graph;
  int count = graph->vertices.count;
  Translator translator = {emitter,
                           schedule,
                           plan,
                           graph,
                           .operands = NEW_ARRAY(int, count),
                           .references = NEW_ARRAY(int, count),
                           .children = NEW_ARRAY(const OperandList *, count)};
  emitter->place = (Place){graph->block->constructor, plan->result->equation};
  int children = lay_out_entry(&translator, visit);
  int start = emitter->code->instructions.count, entry_slots = emitter->slots;
  int *suspensions = NEW_ARRAY(int, plan->routines.count);
  VEC_EACH (i, plan->routines) {
    translator.operands[plan->routines.at[i].vertex->index] = emitter->slots;
    suspensions[i] = emit_suspension(emitter, emitter->slots);
    emitter->slots += ROUTINE_SLOTS;
  }
  emit_ending(&translator, plan->actions, plan->result);
  int routines_start = emitter->code->instructions.count;
  VEC_EACH (i, plan->routines) {
    const Routine *routine = &plan->routines.at[i];
    int slot = translator.operands[routine->vertex->index];
    emit_routine_start(emitter, suspensions[i], slot);
    emit_actions(&translator, routine->actions);
    emit(emitter, (Instruction){.op = OP_RESUME, .to = slot});
  }
  if (plan->routines.count)
    frame_keep_whole(emitter, start, routines_start);
  else
    frame_pack(emitter, start, entry_slots);
  return children;
}
