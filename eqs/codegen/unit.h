/* What the functions of one compiled evaluator share: the C names of the program's parts, and the
 * tables that they index. Each thing is entered when it is first asked for. */
#ifndef EQS_CODEGEN_UNIT_H
#define EQS_CODEGEN_UNIT_H

#include "eqs/base/buf.h"
#include "eqs/schedule/visits/schedule.h"

typedef struct {
  const Schedule *schedule;
  Map taken;        /* The C names in use. */
  Map names;        /* Variable, Visit or Plan -> its C name. */
  Map constructors; /* Name -> its C name. */
  Map builds;       /* Name -> in how many places it is built. */
  Map places;       /* Equation -> its index. */
  Map constants;    /* Term -> one more than its index. */
  Map inherited;    /* Name -> one more than its index. */
  NameList place_constructors;
  Map called; /* The Plans that unbuilt locals go to, each of which has a function of its own. */
} Unit;

Unit *unit_of_schedule(const Schedule *schedule);
/* A C name like `hint` that nothing else has. */
const char *unit_fresh(Unit *unit, const char *hint);

/* `@` is spelt `a`, so `@.2.accu` is `a2_accu`. */
const char *unit_variable(Unit *unit, const Variable *variable);
const char *unit_visit(Unit *unit, const Visit *visit);
const char *unit_plan(Unit *unit, const Plan *plan);
const char *unit_constructor(Unit *unit, Name constructor);
void unit_note_build(Unit *unit, Name constructor);
/* The C expression of a literal, or of a constructor without children. */
const char *unit_constant(Unit *unit, const Term *term);
int unit_place(Unit *unit, Name constructor, const Equation *equation);
/* The index of an inherited attribute of the input. */
int unit_inherited(Unit *unit, Name attribute);

/* The tables, once all the functions are generated. */
void unit_print_tables(Buf *out, Unit *unit);

#endif
