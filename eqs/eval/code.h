/* The compact code that the visits engine runs.
 *
 * A visit has a frame of numbered slots: the header below, then its node if it keeps values, its
 * inherited attributes, the children of its tree, and the values that it computes. An operand is
 * the number of a slot, or a negative index from the end of the constants. The frame of the next
 * visit starts right after the last slot that is still needed.
 *
 * A delayed variable has three slots: its value, and where its routine returns to. Until the
 * routine has run, the value is a *suspension*. A child is handed a *reference* to that slot.
 * References go only down the stack, since each visit is handed all its inputs anew and values hold
 * none. */
#ifndef EQS_EVAL_CODE_H
#define EQS_EVAL_CODE_H

#include "eqs/eval/run.h"
#include "eqs/schedule/visits/schedule.h"

enum { SLOT_RETURN, SLOT_CALLER, SLOT_TREE, SLOT_ARGUMENTS };
enum { ROUTINE_VALUE, ROUTINE_RETURN, ROUTINE_CALLER, ROUTINE_SLOTS };

/* The low bits of a slot that does not hold a value. Both have the bit of TAG_REFERENCE. */
enum { TAG_REFERENCE = 2, TAG_SUSPENSION = 6, TAG_MASK = 7, TAG_BITS = 3, SUSPENSION_START = 32 };

/* The routine at index `start` of the code computes slot `slot` of its frame. */
static inline Value suspension(int start, int slot) {
  return (Value)start << SUSPENSION_START | (Value)slot << TAG_BITS | TAG_SUSPENSION;
}

/* The outcomes of a comparison that a test accepts, as bits. */
enum { ACCEPT_LESS = 1, ACCEPT_EQUAL = 2, ACCEPT_GREATER = 4 };

typedef enum {
  OP_MOVE,      /* to = a */
  OP_BUILD_ONE, /* to = (constructor a) */
  OP_BUILD_TWO, /* to = (constructor a b) */
  OP_BUILD,     /* to = (constructor operands...) */
  OP_SELECT,    /* to = child `index` of a */
  OP_PRIMITIVE, /* to = (prim a b); the next ones are the same, with a short cut for integers */
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_MODULO,
  OP_MIN,
  OP_MAX,
  OP_COMPARE,
  OP_JUMP,       /* Skips `jump` instructions. */
  OP_TEST,       /* Jumps if a is (false). */
  OP_TEST_ORDER, /* Jumps unless (prim a b). */
  OP_VISIT,      /* to = the visit `entries` to a, which is handed `operands` */
  OP_TAIL_VISIT, /* The same, in place of this frame if there is room. */
  OP_CALL,       /* The same for an unbuilt local: one entry, and the children are operands too. */
  OP_TAIL_CALL,
  OP_RETURN, /* Ends the visit with the value a. */
  OP_REFER,  /* to = a reference to the delayed slot a, or its value if it has one */
  OP_FORCE,  /* to = the value of a, which is the same slot. */
  OP_RESUME, /* Ends the routine of slot `to`. */
  OP_NODE,   /* to = an empty node for the tree a */
  OP_RECALL, /* If the node b has value `index`, to = that value, and jumps. */
  OP_KEEP,   /* Value `index` of the node b = a */
  OP_FAIL,   /* There is no equation for `variable`, whose owner is a. */
  OP_ASK,    /* to = the value of `variable`, for which an errand halts */
  OP_PASS,   /* Only counts its tally. */
  OP_UNLINK, /* Returns to the previous segment of the stack. */
  OP_HALT,
} Opcode;

static inline bool opcode_jumps(Opcode op) {
  return op == OP_JUMP || op == OP_TEST || op == OP_TEST_ORDER || op == OP_RECALL;
}

static inline bool opcode_visits(Opcode op) {
  return op == OP_VISIT || op == OP_TAIL_VISIT || op == OP_CALL || op == OP_TAIL_CALL;
}

/* Whether it ends a run of instructions that are executed together. */
static inline bool opcode_counts(Opcode op) {
  return opcode_jumps(op) || opcode_visits(op) || op == OP_RETURN || op == OP_RESUME ||
         op == OP_PASS;
}

typedef struct Instruction Instruction;

/* How a visit starts on one constructor. */
typedef struct {
  const Instruction *start; /* NULL if the constructor has no equation for it. */
  int slots;
  int children; /* So many are copied into the frame. */
} Entry;

typedef struct {
  const Entry *entries; /* By constructor number; NULL in OP_BUILD. */
  Name attribute;
  /* Slots below `top` that are cleared, lest they keep dead values from the collector. */
  VEC(int) stale;
  int count;
  int operands[];
} OperandList;

/* What has been computed since the last instruction that can jump. */
typedef struct {
  int equations, cells;
} Tally;

struct Instruction {
  Opcode op;
  int to, a, b;
  Tally tally; /* Only where `opcode_counts`. */
  union {
    int jump;
    int constructor;
    int top; /* Where the next frame starts; 0 in a routine, whose own frame is not the newest. */
  };
  union {
    struct {
      Prim prim;
      int accepted;
    };
    int index;
    OperandList *list;
    const Variable *variable;
  };
};

typedef struct {
  VEC(Instruction) instructions;
  VEC(Place) places;      /* For each instruction. */
  const Value *constants; /* Just past the last. */
  int *node_sizes;        /* By constructor number. */
  Entry main;             /* Makes the request's visits. */
  VEC(int) results;       /* The slots in which `main` leaves the asked attributes. */
  Entry *errands; /* In place of `main`, by visit. Each leaves its result in SLOT_ARGUMENTS. */
  int most_arguments;
} Code;

/* The schedule must be for the run's request. Every cell must have the children that the equations
 * of its constructor mention. */
Code *code_compile(Run *run, const Schedule *schedule);
/* The same for errands, which can make any visit that keeps nothing. */
Code *code_compile_errands(Store *store, const Schedule *schedule);

#endif
