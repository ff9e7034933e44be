/* The C variables of one plan, and the text that is being written for it.
 *
 * A plan is written twice. The first time shows which variables are used at all, and which are used
 * by a routine other than the one that defines them. Those go in the plan's *frame*, a structure
 * that `f` points to; all others are plain variables. */
#ifndef EQS_CODEGEN_SCOPE_H
#define EQS_CODEGEN_SCOPE_H

#include "eqs/base/buf.h"
#include "eqs/base/map.h"

typedef struct {
  Map variables; /* By name. */
  int routine;   /* The one that is being written, from 1; 0 for the plan's own actions. */
  int temporaries;
  Buf *out;
  int depth;
} Scope;

Scope scope_new(void);
/* Starts over, knowing what the last writing showed. */
void scope_restart(Scope *scope, Buf *out, int depth);

void scope_line(Scope *scope, const char *format, ...) PRINTF_LIKE(2, 3);
const char *scope_temporary(Scope *scope);

/* These two make a variable known before the first action. `value` is NULL for a parameter of the
 * function. A thunk is computed by the C function `routine`. */
void scope_receive(Scope *scope, const char *name, const char *value);
void scope_add_thunk(Scope *scope, const char *name, const char *routine);

/* Gives a variable its value, and declares it if that has not been done. */
void scope_assign(Scope *scope, const char *name, const char *value);
/* Declares it without a value. */
void scope_declare(Scope *scope, const char *name);
/* The expression that reads it. */
const char *scope_use(Scope *scope, const char *name);

/* The members of the frame, a line each. */
void scope_print_frame(Buf *out, const Scope *scope);

#endif
