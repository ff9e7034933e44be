/* From lowered OCaml to equations that can run. Lowering leaves strict closed equations with opaque
 * operations, wildcards and calls of any number of arguments; conversion leaves by-need ones that
 * have none of these, so that flattening gives a program and not a picture. */
#ifndef EQS_FRONTENDS_ML_TO_EQ_CONVERT_H
#define EQS_FRONTENDS_ML_TO_EQ_CONVERT_H

#include "frontends/ml/lower/lower.h"

typedef struct Routine Routine;

/* A routine that another one reads, or of which it makes a function value. */
typedef struct {
  Routine *routine;
  int given; /* How many arguments the function value has; -1 in a read. */
} Mention;

/* A function or constant. If it starts with a match on a parameter, it is an attribute of that
 * parameter. Otherwise it is read as the attribute `r` of the constructor of its call. */
struct Routine {
  const MlFunction *function;
  const char *name;
  Span span; /* In the input: of its own code, or else of the first routine that needs it. */
  const Expr *match;       /* That first `case`, in the lowered body; or NULL. */
  Attribute *attribute;    /* Set if `match` is. */
  const Constructor *call; /* See `routine_call`. */
  Map closures;            /* See `routine_closure`. */
  const Expr *body;
  VEC(Mention) mentions;
  const char *obstacle; /* Why its body has no equations, as a clause; or NULL. */
};

typedef struct {
  Lowerer *lowerer;
  const MlInput *input;
  ClosedProgram *program;
  Attribute *result, *call; /* `r` of a call, and `call` of a function value. */
  Map routines;             /* MlFunction -> Routine, in the order in which they are met. */
  Map constructors;         /* "name/arity" -> Constructor. */
  Map constructor_names;    /* Those that are taken. */
  Map spans;                /* Attribute or Constructor -> the Span of its routine. */
  Map stand_ins;            /* The name of a definition of library.c -> its MlValue. */
} Converter;

/* convert.c */
/* `user` is the routine that needs it, or NULL. The body is left to `routine_convert`. */
Routine *routine_of(Converter *converter, const MlFunction *function, const Routine *user);
void routine_convert(Converter *converter, Routine *routine);
/* The constructor whose children are all the arguments. */
const Constructor *routine_call(Converter *converter, Routine *routine);
/* The constructor of the function value that has its first `given` arguments. */
const Constructor *routine_closure(Converter *converter, Routine *routine, int given);
const Expr *routine_read(Converter *converter, Routine *routine, Exprs arguments);

/* library.c: definitions, by the equations' primitives, of values that the models leave opaque. */
const Source *library_source(void);
/* The name of the definition there for a path such as "Int.logand". */
const char *library_name(const char *path);

#endif
