/* Appends instructions to the code of a run, and hands out slots and constants. */
#ifndef EQS_EVAL_EMIT_H
#define EQS_EVAL_EMIT_H

#include "eqs/eval/code.h"

typedef struct {
  Store *store;
  Code *code;
  Values constants; /* Operand -1 first. */
  Entry **entries;  /* By visit, then by constructor number. */
  Place place;      /* Where the next instructions come from. */
  Tally tally;      /* What no instruction has counted yet. */
  int slots;        /* Of the frame, so far. */
} Emitter;

/* Returns the instruction's index. */
int emit(Emitter *emitter, Instruction instruction);
/* Makes the instruction at `from` jump to the next one that is emitted. */
void emit_landing(Emitter *emitter, int from);
int emit_slot(Emitter *emitter);
int emit_constant(Emitter *emitter, Value value);
OperandList *operand_list_new(int count);
/* The operands of a visit, which the caller fills in. Only an unbuilt local has `children` there.
 */
OperandList *emit_arguments(Emitter *emitter, const Visit *visit, int children);

/* Makes `slot` a delayed variable. Returns what `emit_routine_start` takes. */
int emit_suspension(Emitter *emitter, int slot);
/* The next instructions are the routine of that variable. */
void emit_routine_start(Emitter *emitter, int constant, int slot);

/* In emit_plan.c. The code of one constructor in one visit. Leaves the size of its frame in
 * `slots`, and returns how many children it expects there. */
int emit_plan(Emitter *emitter, const Schedule *schedule, const Visit *visit, const Plan *plan);

#endif
