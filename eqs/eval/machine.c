/* The stack is a chain of segments, so a frame never moves. The registers are a local variable of
 * the loop, and every function that takes their address is inlined into it, which keeps them in the
 * processor's. The slow paths take copies. A fault is reported on the spot and continues at HALT.
 */
#include "eqs/eval/machine.h"

#include "eqs/base/fault.h"
#include "eqs/core/print.h"

#define HOT static inline __attribute__((always_inline))
#define COLD static __attribute__((noinline, cold))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum { FIRST_SEGMENT_WORDS = 1 << 9, LARGEST_SEGMENT_WORDS = 1 << 17 };

typedef struct Segment {
  struct Segment *previous, *next; /* `next` is kept for reuse. */
  Value *end;
  /* The visit that did not fit in the previous segment. */
  const Instruction *call;
  Value *frame, *top;
  Value words[];
} Segment;

typedef struct {
  Run *run;
  const Code *code;
  Segment *segment;
  Value *end;     /* The segment's. */
  Value *top;     /* Where the visits that a routine makes put their frames. */
  Value *scratch; /* Holds the arguments of a visit while they overwrite their own slots. */
} Machine;

typedef struct {
  const Instruction *at;
  Value *frame;
  const Value *constants;
  int64_t steps_left, cells, visits;
  Store *store;
  Machine *machine;
} Registers;

static const Instruction HALT = {.op = OP_HALT};
/* The first frame of a segment returns here, to a frame of one slot. */
static const Instruction LINK[] = {{.op = OP_PASS, .to = 0}, {.op = OP_UNLINK}};
/* The main frame returns here. */
static const Instruction FINISH[] = {{.op = OP_PASS, .to = 0}, {.op = OP_HALT}};

static Place place_of(const Machine *machine, const Instruction *at) {
  return machine->code->places.at[at - machine->code->instructions.at];
}

/* Reports why an instruction has no result on these operands. */
COLD const Instruction *fault(const Machine *machine, const Instruction *at, Value a, Value b) {
  Run *run = machine->run;
  Place place = place_of(machine, at);
  if (at->op == OP_TEST)
    fault_test(run, place, a);
  else if (at->op == OP_SELECT)
    fault_child(run, place, a, at->index);
  else if (opcode_visits(at->op))
    fault_undefined(run, place, a, at->list->attribute);
  else
    fault_primitive(run, place, at->prim, a, b);
  return &HALT;
}

COLD const Instruction *fault_missing(const Machine *machine, const Instruction *at, Value tree) {
  Place place = place_of(machine, at);
  const Variable *variable = at->variable;
  if (variable->depth > 1)
    fault_inherited(machine->run, place, tree, variable->name, place.constructor,
                    variable_text(variable->owner));
  else if (program_is_synthesized(machine->run->store->program, variable->name))
    fault_undefined(machine->run, place, tree, variable->name);
  else
    fault_inherited(machine->run, place, tree, variable->name, NULL, "@");
  return &HALT;
}

COLD const Instruction *out_of_memory(const Machine *machine, const Instruction *at) {
  fault_memory(machine->run, place_of(machine, at));
  return &HALT;
}

COLD const Instruction *out_of_steps(const Machine *machine, const Instruction *at) {
  fault_steps(machine->run, place_of(machine, at));
  return &HALT;
}

/* Moves on to a segment with room for `words`. Past its end there is room for the arguments of any
 * visit, which may be more than its frame keeps. False past the memory limit. */
COLD bool extend_stack(Machine *machine, size_t words) {
  Segment *full = machine->segment, *next = full ? full->next : NULL;
  if (!next || (size_t)(next->end - next->words) < words) {
    size_t size = full ? 2 * (size_t)(full->end - full->words) : FIRST_SEGMENT_WORDS;
    size = size > LARGEST_SEGMENT_WORDS ? LARGEST_SEGMENT_WORDS : size;
    size = size < words ? words : size;
    next = store_allocate(machine->run->store, sizeof(Segment) / sizeof(Value) + size +
                                                   SLOT_ARGUMENTS +
                                                   (size_t)machine->code->most_arguments);
    if (!next)
      return false;
    *next = (Segment){.previous = full, .end = next->words + size};
    if (full)
      full->next = next;
  }
  machine->segment = next;
  machine->end = next->end;
  return true;
}

HOT Value operand(const Registers *r, int index) {
  return (index < 0 ? r->constants : r->frame)[index];
}

HOT void give(Registers *r, Value value) {
  r->frame[r->at->to] = value;
  r->at++;
}

HOT void count(Registers *r) {
  r->steps_left -= r->at->tally.equations;
  r->cells += r->at->tally.cells;
}

HOT void jump_unless(Registers *r, bool condition) {
  count(r);
  if (condition)
    r->at++;
  else
    r->at += r->at->jump + 1;
}

HOT void build(Registers *r, int arity, bool listed) {
  Cell *cell = store_cell(r->store, r->at->constructor, arity);
  if (UNLIKELY(!cell)) {
    r->at = out_of_memory(r->machine, r->at);
    return;
  }
  for (int i = 0; i < arity; i++)
    cell->children[i] = operand(r, listed ? r->at->list->operands[i] : i ? r->at->b : r->at->a);
  give(r, (Value)cell);
}

HOT void give_or_fault(Registers *r, Value result, Value a, Value b) {
  if (UNLIKELY(!result))
    r->at = fault(r->machine, r->at, a, b);
  else
    give(r, result);
}

HOT bool accepts(const Instruction *at, Value a, Value b) {
  return at->accepted >> (((int64_t)a >= (int64_t)b) + ((int64_t)a > (int64_t)b)) & 1;
}

/* `op` is a constant at each call. Sums and orders work on integers as they are represented. */
HOT void primitive(Registers *r, Opcode op) {
  Value a = operand(r, r->at->a), b = operand(r, r->at->b);
  bool divides = op == OP_DIVIDE || op == OP_MODULO;
  if (op == OP_PRIMITIVE || UNLIKELY(!value_is_int(a & b) || (divides && !value_int(b))))
    give_or_fault(r, run_primitive(r->store, r->at->prim, a, b), a, b);
  else if (op == OP_ADD)
    give(r, a + b - 1);
  else if (op == OP_SUBTRACT)
    give(r, a - b + 1);
  else if (op == OP_MULTIPLY)
    give(r, (a - 1) * (Value)value_int(b) + 1);
  else if (op == OP_DIVIDE)
    give(r, value_of_int((uint64_t)(value_int(a) / value_int(b))));
  else if (op == OP_MODULO)
    give(r, value_of_int((uint64_t)(value_int(a) % value_int(b))));
  else if (op == OP_COMPARE)
    give(r, r->store->truth[accepts(r->at, a, b)]);
  else
    give(r, ((int64_t)a < (int64_t)b) == (op == OP_MIN) ? a : b);
}

HOT void branch_on(Registers *r, Value test, Value a, Value b) {
  if (test == r->store->truth[true])
    jump_unless(r, true);
  else if (test == r->store->truth[false])
    jump_unless(r, false);
  else
    r->at = fault(r->machine, r->at, a, b);
}

/* Whether the instruction is `=` or `<>` on trees that their addresses tell apart: a constructor
 * has only one cell without children. */
HOT bool compares_leaf(const Instruction *at, Value a, Value b) {
  return (at->prim == PRIM_EQUAL || at->prim == PRIM_NOT_EQUAL) && value_is_tree(a) &&
         value_is_tree(b) && !(value_cell(a)->arity && value_cell(b)->arity);
}

HOT void test_order(Registers *r) {
  Value a = operand(r, r->at->a), b = operand(r, r->at->b);
  if (UNLIKELY(!value_is_int(a & b)) && !compares_leaf(r->at, a, b))
    branch_on(r, run_primitive(r->store, r->at->prim, a, b), a, b);
  else
    jump_unless(r, accepts(r->at, a, b));
}

/* `frame` may overlap the slots that the operands are in. */
HOT void pass_arguments(Registers *r, Value *frame) {
  const OperandList *list = r->at->list;
  Value *arguments = frame + SLOT_ARGUMENTS;
  if (list->count == 1) {
    arguments[0] = operand(r, list->operands[0]);
  } else if (list->count == 2) {
    Value first = operand(r, list->operands[0]), second = operand(r, list->operands[1]);
    arguments[0] = first;
    arguments[1] = second;
  } else if (list->count) {
    Value *scratch = r->machine->scratch;
    for (int i = 0; i < list->count; i++)
      scratch[i] = operand(r, list->operands[i]);
    for (int i = 0; i < list->count; i++)
      arguments[i] = scratch[i];
  }
}

/* Moves to a new frame, with its header and its arguments. False past the memory limit. */
HOT bool push_frame(Registers *r, const Entry *entry) {
  Machine *machine = r->machine;
  Value *frame = r->at->top ? r->frame + r->at->top : machine->top, *caller = r->frame;
  const Instruction *call = r->at;
  if (UNLIKELY(frame + entry->slots > machine->end)) {
    if (!extend_stack(machine, (size_t)entry->slots + 1))
      return false;
    machine->segment->call = call;
    machine->segment->frame = caller;
    machine->segment->top = frame;
    call = LINK;
    caller = machine->segment->words;
    frame = caller + 1;
  }
  pass_arguments(r, frame);
  frame[SLOT_RETURN] = (Value)call;
  frame[SLOT_CALLER] = (Value)caller;
  VEC_EACH (i, r->at->list->stale)
    r->frame[r->at->list->stale.at[i]] = NO_VALUE;
  r->frame = frame;
  return true;
}

/* The first two are unrolled. */
HOT void copy_children(Value *slots, const Cell *cell, int count) {
  if (count < 1)
    return;
  slots[0] = cell->children[0];
  if (count < 2)
    return;
  slots[1] = cell->children[1];
  for (int i = 2; i < count; i++)
    slots[i] = cell->children[i];
}

/* `tree` is NO_VALUE for an unbuilt local. Every loop goes through here, so this is where the steps
 * are checked. */
HOT void enter(Registers *r, const Entry *entry, Value tree, bool built, bool tail) {
  count(r);
  if (UNLIKELY(r->steps_left < 0)) {
    r->at = out_of_steps(r->machine, r->at);
    return;
  }
  if (tail && !UNLIKELY(r->frame + entry->slots > r->machine->end)) {
    pass_arguments(r, r->frame);
  } else if (UNLIKELY(!push_frame(r, entry))) {
    r->at = out_of_memory(r->machine, r->at);
    return;
  }
  r->frame[SLOT_TREE] = tree;
  if (built)
    copy_children(r->frame + SLOT_ARGUMENTS + r->at->list->count, value_cell(tree),
                  entry->children);
  r->at = entry->start;
  r->visits++;
}

HOT void visit(Registers *r, bool tail) {
  Value tree = operand(r, r->at->a);
  const Entry *entry =
      &r->at->list
           ->entries[UNLIKELY(value_is_int(tree)) ? CELL_FLOAT : value_cell(tree)->constructor];
  if (UNLIKELY(!entry->start))
    r->at = fault(r->machine, r->at, tree, tree);
  else
    enter(r, entry, tree, true, tail);
}

HOT void leave(Registers *r, Value result) {
  count(r);
  r->machine->top = r->frame;
  r->at = (const Instruction *)r->frame[SLOT_RETURN];
  r->frame = (Value *)r->frame[SLOT_CALLER];
  give(r, result);
}

HOT void unlink_segment(Registers *r) {
  Segment *segment = r->machine->segment;
  INVARIANT(segment->previous && segment->call);
  segment->next = NULL;
  r->machine->segment = segment->previous;
  r->machine->end = segment->previous->end;
  r->at = segment->call;
  r->frame = segment->frame;
  r->machine->top = segment->top;
  give(r, segment->words[0]);
}

HOT bool is_pending(Value word) {
  return (word & (TAG_REFERENCE | 1)) == TAG_REFERENCE;
}

HOT void refer(Registers *r) {
  Value *slot = &r->frame[r->at->a];
  give(r, is_pending(*slot) ? (Value)slot | TAG_REFERENCE : *slot);
}

HOT void force(Registers *r) {
  Value *slot = &r->frame[r->at->to];
  if ((*slot & TAG_MASK) == TAG_REFERENCE)
    slot = (Value *)(*slot - TAG_REFERENCE);
  Value word = *slot;
  if (!is_pending(word)) {
    give(r, word);
    return;
  }
  if (r->at->top)
    r->machine->top = r->frame + r->at->top;
  slot[ROUTINE_RETURN] = (Value)r->at;
  slot[ROUTINE_CALLER] = (Value)r->frame;
  r->frame = slot - ((uint32_t)word >> TAG_BITS);
  r->at = r->machine->code->instructions.at + (word >> SUSPENSION_START);
}

HOT void resume(Registers *r) {
  count(r);
  const Value *slot = &r->frame[r->at->to];
  r->at = (const Instruction *)slot[ROUTINE_RETURN];
  r->frame = (Value *)slot[ROUTINE_CALLER];
  give(r, slot[ROUTINE_VALUE]);
}

/* A tree that keeps nothing gets the integer 0 for a node, since a kept word may not be NO_VALUE.
 */
HOT void make_node(Registers *r) {
  Value tree = operand(r, r->at->a);
  int size = value_is_int(tree) ? 0 : r->machine->code->node_sizes[value_cell(tree)->constructor];
  Value *node = size ? store_allocate(r->store, (size_t)size) : NULL;
  if (node) {
    node[0] = NO_VALUE;
    give(r, (Value)node);
  } else if (size) {
    r->at = out_of_memory(r->machine, r->at);
  } else {
    give(r, value_of_int(0));
  }
}

HOT Value *kept(const Registers *r) {
  return (Value *)r->frame[r->at->b] + r->at->index;
}

HOT void recall(Registers *r) {
  Value value = *kept(r);
  if (value)
    r->frame[r->at->to] = value;
  jump_unless(r, !value);
}

HOT void keep(Registers *r) {
  *kept(r) = operand(r, r->at->a);
  r->at++;
}

HOT void select_child(Registers *r) {
  Value tree = operand(r, r->at->a);
  give_or_fault(r, value_child(tree, r->at->index), tree, tree);
}

HOT void test(Registers *r) {
  Value value = operand(r, r->at->a);
  branch_on(r, value, value, value);
}

static Registers execute(Registers r) {
  for (;;) {
    switch (r.at->op) {
    case OP_MOVE: give(&r, operand(&r, r.at->a)); continue;
    case OP_BUILD_ONE: build(&r, 1, false); continue;
    case OP_BUILD_TWO: build(&r, 2, false); continue;
    case OP_BUILD: build(&r, r.at->list->count, true); continue;
    case OP_SELECT: select_child(&r); continue;
    case OP_PRIMITIVE: primitive(&r, OP_PRIMITIVE); continue;
    case OP_ADD: primitive(&r, OP_ADD); continue;
    case OP_SUBTRACT: primitive(&r, OP_SUBTRACT); continue;
    case OP_MULTIPLY: primitive(&r, OP_MULTIPLY); continue;
    case OP_DIVIDE: primitive(&r, OP_DIVIDE); continue;
    case OP_MODULO: primitive(&r, OP_MODULO); continue;
    case OP_MIN: primitive(&r, OP_MIN); continue;
    case OP_MAX: primitive(&r, OP_MAX); continue;
    case OP_COMPARE: primitive(&r, OP_COMPARE); continue;
    case OP_JUMP: jump_unless(&r, false); continue;
    case OP_TEST: test(&r); continue;
    case OP_TEST_ORDER: test_order(&r); continue;
    case OP_VISIT: visit(&r, false); continue;
    case OP_TAIL_VISIT: visit(&r, true); continue;
    case OP_CALL: enter(&r, r.at->list->entries, NO_VALUE, false, false); continue;
    case OP_TAIL_CALL: enter(&r, r.at->list->entries, NO_VALUE, false, true); continue;
    case OP_RETURN: leave(&r, operand(&r, r.at->a)); continue;
    case OP_REFER: refer(&r); continue;
    case OP_FORCE: force(&r); continue;
    case OP_RESUME: resume(&r); continue;
    case OP_NODE: make_node(&r); continue;
    case OP_RECALL: recall(&r); continue;
    case OP_KEEP: keep(&r); continue;
    case OP_FAIL: r.at = fault_missing(r.machine, r.at, operand(&r, r.at->a)); continue;
    case OP_PASS: jump_unless(&r, true); continue;
    case OP_UNLINK: unlink_segment(&r); continue;
    case OP_ASK:
    case OP_HALT: return r;
    }
    __builtin_unreachable();
  }
}

/* Puts the first frame on the stack, which is empty. The registers halt past the memory limit. */
static Registers launch(Machine *machine, const Entry *entry, Value tree) {
  Run *run = machine->run;
  Registers r = {&HALT,
                 NULL,
                 machine->code->constants,
                 run->request.max_steps,
                 .store = run->store,
                 .machine = machine};
  bool has_room = machine->segment && machine->segment->words + entry->slots <= machine->end;
  if (!has_room && !extend_stack(machine, (size_t)entry->slots)) {
    fault_memory(run, (Place){0});
    return r;
  }
  r.at = entry->start;
  r.frame = machine->segment->words;
  r.frame[SLOT_RETURN] = (Value)FINISH;
  r.frame[SLOT_CALLER] = (Value)r.frame;
  r.frame[SLOT_TREE] = tree;
  machine->top = r.frame + entry->slots;
  return r;
}

static Statistics work_of(const Registers *r) {
  return (Statistics){r->cells, r->machine->run->request.max_steps - r->steps_left, r->visits};
}

void machine_run(Run *run, const Code *code) {
  Machine machine = {run, code, .scratch = NEW_ARRAY(Value, code->most_arguments)};
  Registers first = launch(&machine, &code->main, run->request.input), last = execute(first);
  run->answer.statistics = work_of(&last);
  if (last.steps_left < 0 && run->answer.outcome == OUTCOME_VALUES)
    fault_steps(run, (Place){0});
  for (int i = 0; first.frame && i < code->results.count; i++)
    VEC_PUSH(run->answer.values, first.frame[code->results.at[i]]);
}

struct Errand {
  Run run;
  Diagnostics unreported;
  Machine machine;
  Registers registers;
};

Errand *errand_new(Store *store, const Code *code) {
  Errand *errand = NEW(Errand);
  errand->run = (Run){store, {.max_steps = INT64_MAX}, .diagnostics = &errand->unreported};
  errand->machine =
      (Machine){&errand->run, code, .scratch = NEW_ARRAY(Value, code->most_arguments)};
  return errand;
}

void errand_start(Errand *errand, const Visit *visit, Value tree) {
  Machine *machine = &errand->machine;
  errand->registers = execute(launch(machine, &machine->code->errands[visit->index], tree));
}

const Variable *errand_question(const Errand *errand) {
  const Instruction *at = errand->registers.at;
  return at->op == OP_ASK ? at->variable : NULL;
}

void errand_answer(Errand *errand, Value value) {
  give(&errand->registers, value);
  errand->registers = execute(errand->registers);
}

Value errand_result(const Errand *errand, Statistics *work) {
  *work = work_of(&errand->registers);
  return errand->run.answer.outcome ? NO_VALUE : errand->registers.frame[SLOT_ARGUMENTS];
}
