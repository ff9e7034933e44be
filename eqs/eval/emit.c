#include "eqs/eval/emit.h"

int emit(Emitter *emitter, Instruction instruction) {
  if (opcode_counts(instruction.op)) {
    instruction.tally = emitter->tally;
    emitter->tally = (Tally){0};
  }
  VEC_PUSH(emitter->code->instructions, instruction);
  VEC_PUSH(emitter->code->places, emitter->place);
  return emitter->code->instructions.count - 1;
}

void emit_landing(Emitter *emitter, int from) {
  if (emitter->tally.equations || emitter->tally.cells)
    emit(emitter, (Instruction){.op = OP_PASS});
  emitter->code->instructions.at[from].jump = emitter->code->instructions.count - from - 1;
}

int emit_slot(Emitter *emitter) {
  return emitter->slots++;
}

int emit_constant(Emitter *emitter, Value value) {
  VEC_PUSH(emitter->constants, value);
  return -emitter->constants.count;
}

OperandList *operand_list_new(int count) {
  OperandList *list = mem_alloc(sizeof(OperandList) + (size_t)count * sizeof(int));
  list->count = count;
  return list;
}

OperandList *emit_arguments(Emitter *emitter, const Visit *visit, int children) {
  OperandList *list = operand_list_new(visit->keeps + visit->inputs.count + children);
  list->entries = emitter->entries[visit->index];
  list->attribute = visit->attribute;
  if (list->count > emitter->code->most_arguments)
    emitter->code->most_arguments = list->count;
  return list;
}

int emit_suspension(Emitter *emitter, int slot) {
  int constant = emit_constant(emitter, NO_VALUE);
  emit(emitter, (Instruction){.op = OP_MOVE, .to = slot, .a = constant});
  return constant;
}

void emit_routine_start(Emitter *emitter, int constant, int slot) {
  emitter->constants.at[-constant - 1] = suspension(emitter->code->instructions.count, slot);
}
