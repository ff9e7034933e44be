/* Packing makes deep recursion cheap, and it is what frees a computed tree after its last visit: a
 * frame that waits for another holds no dead value that it computed. Jumps go only forwards, so one
 * pass in each direction is enough. */
#include "eqs/eval/frame.h"

typedef VEC(int *) Operands;

typedef struct {
  Instruction *code;
  int count;
  int slots;
  Bits untouched; /* The slots that only ever hold what the caller put there. */
} Frame;

static bool needs_top(Opcode op) {
  return opcode_visits(op) || op == OP_FORCE;
}

void frame_keep_whole(Emitter *emitter, int start, int end) {
  for (int i = start; i < end; i++)
    if (needs_top(emitter->code->instructions.at[i].op))
      emitter->code->instructions.at[i].top = emitter->slots;
}

/* An operand that is not in use is 0, which is in the header. */
static void add_slot(Operands *operands, int *operand) {
  if (*operand >= SLOT_TREE)
    VEC_PUSH(*operands, operand);
}

static Operands slots_read(Instruction *at) {
  Operands operands = {0};
  add_slot(&operands, &at->a);
  add_slot(&operands, &at->b);
  if (at->op == OP_BUILD || opcode_visits(at->op))
    for (int i = 0; i < at->list->count; i++)
      add_slot(&operands, &at->list->operands[i]);
  return operands;
}

/* For each slot, one more than the index of the last instruction that mentions it. */
static int *last_mentions(const Frame *frame) {
  int *ends = NEW_ARRAY(int, frame->slots);
  for (int i = 0; i < frame->count; i++) {
    Operands operands = slots_read(&frame->code[i]);
    add_slot(&operands, &frame->code[i].to);
    VEC_EACH (j, operands)
      ends[*operands.at[j]] = i + 1;
  }
  return ends;
}

/* Gives each value the lowest slot that is free from its first mention to its last. An instruction
 * reads all its operands before it writes. */
static void renumber(Frame *frame, int entry_slots) {
  const int *ends = last_mentions(frame);
  int *numbers = NEW_ARRAY(int, frame->slots);
  Bits free = {0};
  for (int slot = SLOT_TREE; slot < frame->slots; slot++)
    if (slot >= entry_slots || !ends[slot])
      bits_add(&free, slot);
    else
      numbers[slot] = slot;
  frame->slots = entry_slots;
  for (int i = 0; i < frame->count; i++) {
    Operands read = slots_read(&frame->code[i]);
    int to = frame->code[i].to;
    VEC_EACH (j, read) {
      if (ends[*read.at[j]] == i + 1)
        bits_add(&free, numbers[*read.at[j]]);
      *read.at[j] = numbers[*read.at[j]];
    }
    if (to < SLOT_TREE)
      continue;
    if (!numbers[to]) {
      numbers[to] = bits_next(free, 0);
      bits_remove(&free, numbers[to]);
      bits_remove(&frame->untouched, numbers[to]);
    }
    if (ends[to] == i + 1)
      bits_add(&free, numbers[to]);
    frame->code[i].to = numbers[to];
    frame->slots = numbers[to] < frame->slots ? frame->slots : numbers[to] + 1;
  }
}

/* `live` holds the slots that must outlast the instruction. */
static void place_next_frame(const Frame *frame, Instruction *at, Bits live) {
  at->top = SLOT_TREE;
  BITS_EACH(slot, live) {
    at->top = slot + 1;
  }
  for (int slot = SLOT_TREE; slot < at->top && at->op != OP_FORCE; slot++)
    if (!bits_has(live, slot) && !bits_has(frame->untouched, slot))
      VEC_PUSH(at->list->stale, slot);
}

static void place_next_frames(const Frame *frame) {
  Bits *before = NEW_ARRAY(Bits, frame->count + 1);
  for (int i = frame->count - 1; i >= 0; i--) {
    Instruction *at = &frame->code[i];
    Bits live = {0};
    if (at->op != OP_RETURN && at->op != OP_JUMP)
      bits_unite(&live, before[i + 1]);
    if (opcode_jumps(at->op))
      bits_unite(&live, before[i + 1 + at->jump]);
    bits_remove(&live, at->to);
    if (needs_top(at->op))
      place_next_frame(frame, at, live);
    Operands read = slots_read(at);
    VEC_EACH (j, read)
      bits_add(&live, *read.at[j]);
    before[i] = live;
  }
}

void frame_pack(Emitter *emitter, int start, int entry_slots) {
  Frame frame = {emitter->code->instructions.at + start,
                 emitter->code->instructions.count - start,
                 emitter->slots,
                 {0}};
  for (int slot = SLOT_TREE; slot < entry_slots; slot++)
    bits_add(&frame.untouched, slot);
  renumber(&frame, entry_slots);
  place_next_frames(&frame);
  emitter->slots = frame.slots;
}
