/* Assembles the code of a run: every plan, and a main frame that plays the input's parent. */
#include "eqs/eval/emit.h"
#include "eqs/eval/frame.h"

/* The equation through which a plan needs one of its inherited attributes. */
static Place reader_of(const Plan *plan, const Variable *input) {
  const Graph *graph = plan->production->graph;
  Vertices reached = graph_reach(graph->vertices.at[plan->result->index]);
  const Vertex *wanted = graph_vertex(graph, input), *reader = plan->result;
  for (int i = reached.count - 1; i >= 0; i--)
    if (VEC_FIND(reached.at[i]->needs, wanted) >= 0)
      reader = reached.at[i];
  return (Place){graph->block->constructor, reader->equation};
}

/* An inherited attribute that the request does not give is a delayed variable whose routine fails.
 */
static int emit_absent(Emitter *emitter, const Plan *plan, Name attribute, bool strict) {
  TermTable *table = emitter->store->program->table;
  const Variable *input = variable_attribute(table, variable_self(table), attribute);
  int slot = emitter->slots;
  emitter->slots += ROUTINE_SLOTS;
  int constant = emit_suspension(emitter, slot);
  int over = emit(emitter, (Instruction){.op = strict ? OP_PASS : OP_JUMP});
  emit_routine_start(emitter, constant, slot);
  emitter->place = reader_of(plan, input);
  emit(emitter, (Instruction){.op = OP_FAIL, .a = SLOT_TREE, .variable = input});
  emitter->place = (Place){0};
  emit_landing(emitter, over);
  int reference = emit_slot(emitter);
  emit(emitter, (Instruction){.op = OP_REFER, .to = reference, .a = slot});
  return reference;
}

static void emit_main(Emitter *emitter, const Schedule *schedule, const Request *request) {
  emitter->place = (Place){0};
  emitter->slots = SLOT_ARGUMENTS;
  int node = emit_slot(emitter);
  emit(emitter, (Instruction){.op = OP_NODE, .to = node, .a = SLOT_TREE});
  VEC_EACH (i, request->asked) {
    const Visit *visit = schedule_visit(schedule, request->asked.at[i]);
    const Plan *plan = visit_plan(visit, value_constructor(emitter->store, request->input));
    OperandList *list = emit_arguments(emitter, visit, 0);
    if (visit->keeps)
      list->operands[0] = node;
    for (int j = 0; plan && j < visit->inputs.count; j++) {
      Value given = request_given(request, visit->inputs.at[j]);
      list->operands[visit->keeps + j] =
          given ? emit_constant(emitter, given)
                : emit_absent(emitter, plan, visit->inputs.at[j], bits_has(visit->strict, j));
    }
    int result = emit_slot(emitter);
    emit(emitter, (Instruction){.op = OP_VISIT, .to = result, .a = SLOT_TREE, .list = list});
    VEC_PUSH(emitter->code->results, result);
  }
  emit(emitter, (Instruction){.op = OP_RETURN, .a = SLOT_TREE});
  frame_keep_whole(emitter, 0, emitter->code->instructions.count);
}

static int number_of(Store *store, const Production *production) {
  return store_number(store, production->graph->block->constructor);
}

/* Instructions move as the code grows, so an entry gets its address at the end. */
typedef struct {
  Entry *entry;
  int start;
} Start;
typedef VEC(Start) Starts;

static void emit_visit(Emitter *emitter, const Schedule *schedule, const Visit *visit,
                       Starts *starts) {
  VEC_EACH (i, visit->plans) {
    const Plan *plan = visit->plans.at[i];
    Entry *entry = &emitter->entries[visit->index][number_of(emitter->store, plan->production)];
    VEC_PUSH(*starts, ((Start){entry, emitter->code->instructions.count}));
    entry->children = emit_plan(emitter, schedule, visit, plan);
    entry->slots = emitter->slots;
  }
}

static int emit_question(Emitter *emitter, Name attribute, bool strict) {
  TermTable *table = emitter->store->program->table;
  Instruction ask = {.op = OP_ASK,
                     .to = emit_slot(emitter),
                     .variable = variable_attribute(table, variable_self(table), attribute)};
  if (strict) {
    emit(emitter, ask);
    return ask.to;
  }
  emitter->slots += ROUTINE_SLOTS - 1;
  int constant = emit_suspension(emitter, ask.to);
  int over = emit(emitter, (Instruction){.op = OP_JUMP});
  emit_routine_start(emitter, constant, ask.to);
  emit(emitter, ask);
  emit(emitter, (Instruction){.op = OP_RESUME, .to = ask.to});
  emit_landing(emitter, over);
  int reference = emit_slot(emitter);
  emit(emitter, (Instruction){.op = OP_REFER, .to = reference, .a = ask.to});
  return reference;
}

static void emit_errand(Emitter *emitter, const Visit *visit, Starts *starts) {
  Start start = {&emitter->code->errands[visit->index], emitter->code->instructions.count};
  emitter->slots = SLOT_ARGUMENTS + 1;
  OperandList *list = emit_arguments(emitter, visit, 0);
  VEC_EACH (i, visit->inputs)
    list->operands[i] = emit_question(emitter, visit->inputs.at[i], bits_has(visit->strict, i));
  emit(emitter, (Instruction){.op = OP_VISIT, .to = SLOT_ARGUMENTS, .a = SLOT_TREE, .list = list});
  emit(emitter, (Instruction){.op = OP_RETURN, .a = SLOT_TREE});
  frame_keep_whole(emitter, start.start, emitter->code->instructions.count);
  start.entry->slots = emitter->slots;
  VEC_PUSH(*starts, start);
}

static Emitter emitter_for(Store *store, const Schedule *schedule) {
  int constructors = store->constructors.count;
  Emitter emitter = {store, NEW(Code), .entries = NEW_ARRAY(Entry *, schedule->pool.count)};
  emitter.code->node_sizes = NEW_ARRAY(int, constructors);
  VEC_EACH (i, schedule->productions) {
    const Production *production = schedule->productions.at[i];
    emitter.code->node_sizes[number_of(store, production)] = production_node_size(production);
  }
  VEC_EACH (i, schedule->pool)
    emitter.entries[i] = NEW_ARRAY(Entry, constructors);
  return emitter;
}

/* Adds the plans, and puts everything in its place. */
static Code *assemble(Emitter *emitter, const Schedule *schedule, Starts starts) {
  Code *code = emitter->code;
  VEC_EACH (i, schedule->pool)
    emit_visit(emitter, schedule, schedule->pool.at[i], &starts);
  VEC_EACH (i, starts)
    starts.at[i].entry->start = code->instructions.at + starts.at[i].start;

  Value *constants = NEW_ARRAY(Value, emitter->constants.count + 1) + emitter->constants.count;
  VEC_EACH (i, emitter->constants)
    constants[-i - 1] = emitter->constants.at[i];
  code->constants = constants;
  return code;
}

Code *code_compile(Run *run, const Schedule *schedule) {
  Emitter emitter = emitter_for(run->store, schedule);
  Starts starts = {0};
  VEC_PUSH(starts, ((Start){&emitter.code->main, 0}));
  emit_main(&emitter, schedule, &run->request);
  emitter.code->main.slots = emitter.slots;
  return assemble(&emitter, schedule, starts);
}

Code *code_compile_errands(Store *store, const Schedule *schedule) {
  Emitter emitter = emitter_for(store, schedule);
  Starts starts = {0};
  emitter.code->errands = NEW_ARRAY(Entry, schedule->pool.count);
  VEC_EACH (i, schedule->pool)
    if (!schedule->pool.at[i]->keeps)
      emit_errand(&emitter, schedule->pool.at[i], &starts);
  return assemble(&emitter, schedule, starts);
}
