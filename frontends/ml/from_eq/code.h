/* Equations as first-order functions, on their way to OCaml.
 *
 * A synthesized attribute is a function of the tree and of its inherited attributes, with a case
 * for each constructor. Attributes that would repeat each other's visits form one function, which
 * gives a record of lazy values. An attribute that is only read on known constructors, as the `r`
 * of a call is, has a function of the children for each of them.
 *
 * groups.c and functions.c make the functions, types.c gives them types, demand.c finds what must
 * be lazy, and the rest writes them. */
#ifndef EQS_FRONTENDS_ML_FROM_EQ_CODE_H
#define EQS_FRONTENDS_ML_FROM_EQ_CODE_H

#include "eqs/schedule/depends.h"

typedef struct Type Type;
typedef VEC(Type *) Types;
typedef struct Function Function;
typedef VEC(Function *) Functions;
typedef struct Node Node;
typedef VEC(Node *) Nodes;

/* A parameter, or a child in a pattern. */
typedef struct {
  const char *name; /* A hint, until it is written. */
  Type *type;
  bool is_used;
  bool is_strict; /* The function has no value without it. */
  bool is_lazy;
} Slot;
typedef VEC(Slot *) Slots;

typedef enum {
  NODE_SLOT,
  NODE_LITERAL,
  NODE_BUILD,
  NODE_PRIM,
  NODE_IF,
  NODE_PART,    /* A child of a value. */
  NODE_CALL,    /* It has an operand for each parameter. */
  NODE_RECORD,  /* It has an operand for each result of its function. */
  NODE_FIELD,   /* Of a call that gives a record. */
  NODE_FAILURE, /* What has no equation. */
} NodeKind;

/* Code that may not run: a branch, or the inside of a `lazy`. */
typedef struct Region {
  struct Region *outer;
  int depth;
  Node *root;
  Nodes bindings; /* The shared nodes that it defines, each before those that it uses. */
  bool is_cyclic; /* Its lazy ones are defined together instead. */
} Region;

struct Node {
  NodeKind kind;
  Nodes operands;
  union {
    Slot *slot;
    Literal literal;
    Name constructor;
    Prim prim;
    int index; /* NODE_PART and NODE_FIELD: from 0. */
    Function *function;
    const char *message;
  };
  const char *name; /* A hint, until it is written; may be NULL. */
  Type *type;
  int uses;
  int height;       /* Of the term that is written in its place. */
  Region **regions; /* For each operand, the region that it is the root of, or NULL. */
  Region *delayed;  /* Its own, if it is shared and lazy. */
};

typedef struct {
  Name constructor; /* NULL in a function that does not match. */
  Slots children;
  Node *body;
  Nodes nodes;    /* Each after its operands, unless `is_cyclic`. */
  bool is_cyclic; /* An inherited attribute of a record needs a field of that record. */
  Region *region;
} Case;

struct Function {
  const char *name; /* A hint, until it is written. */
  NameList results; /* The attributes that it computes. */
  Types types;      /* Theirs. */
  Name constructor; /* If set, the first parameters are its children; otherwise one is the tree. */
  Slots parameters;
  NameList inherited; /* The last parameters. */
  VEC(Case *) cases;
  Function *entered; /* Set in an export: a function with plain parameters that calls this one. */
  NameList fields;   /* Of its record, once that is declared. */
};

typedef struct {
  const Program *program;
  Map children; /* A constructor that has equations -> the highest child that they mention. */
  Functions functions, exports;
} Code;

static inline bool function_gives_record(const Function *function) {
  return function->results.count > 1;
}

/* Terms and regions nest no deeper, so that indentation does not swamp the output. */
enum { DEEPEST_NESTING = 64 };

/* Whether it is computed once, under a name. */
static inline bool node_is_shared(const Node *node) {
  return (node->uses > 1 || node->height == DEEPEST_NESTING) &&
         (node->operands.count > 0 || node->kind == NODE_CALL);
}

/* groups.c: maps each synthesized attribute to the NameList of those that share its function. */
Map code_groups(const Depends *depends);
/* functions.c: what the exports reach. The program must be strongly non-circular. */
Code code_of(const Depends *depends);
/* demand.c: decides which parameters and shared nodes are lazy, and where those are defined. */
void code_find_demand(const Code *code);

#endif
