/* Turns the actions of one plan into C statements. */
#ifndef EQS_CODEGEN_BODY_H
#define EQS_CODEGEN_BODY_H

#include "eqs/codegen/scope.h"
#include "eqs/codegen/unit.h"

/* The C function that holds the statements: a visit's, or the one of a called plan. */
typedef struct {
  const char *name;
  /* After `run`: the tree or its children, the node, the inherited attributes. */
  NameList parameters;
  bool returns;     /* Some plan does. */
  bool loops;       /* Some plan ends with a call of the function itself. */
  bool builds;      /* Some plan builds a cell. */
  bool builds_down; /* Some plan puts such a call in a new cell: see `write_cell_around`. */
} Function;

typedef struct {
  Unit *unit;
  Function *function;
  const Plan *plan;
  Scope scope;
  const Equation *equation; /* The one that is being computed. */
  Bits delaying;            /* The inputs of the next visit that it is handed as thunks. */
} Body;

/* The name of the parameter that holds the node of `@`. */
extern const char BODY_NODE[];

const char *body_name(Body *body, const Vertex *vertex);
/* Ends in a `return` or a `continue` on every path. */
void body_write_plan(Body *body);
void body_write_actions(Body *body, Actions actions);

/* Returns the result of a call of another function, which the C compiler can make a jump. */
void body_return_call(Body *body, const char *call);

#endif
