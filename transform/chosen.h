/* One transformation that the user chose, from flat equations to flat equations. */
#ifndef EQS_TRANSFORM_CHOSEN_H
#define EQS_TRANSFORM_CHOSEN_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"
#include "transform/audience.h"

/* A name in the text that asks for the pass; NULL where that text has none. */
typedef struct {
  const char *name;
  Span span;
} Mention;

/* An inherited attribute and its known term: constructors, literals, and `@.h` for each hole. */
typedef struct {
  Mention inherited;
  const Term *term;
  Span span;
} KnownTerm;

/* Its names are those of the program's table. */
typedef struct {
  const Source *source;
  unsigned pass;     /* One of them, or PASS_ALL. */
  Mention attribute; /* Without it, the pass is applied wherever it is valid. */
  Mention consumed;  /* By `attribute`, in a composition. */
  VEC(KnownTerm) known;
  Mention result; /* The name for the new attribute. */
} Choice;

/* The transformed program; the same one, with a warning, if the pass cannot be applied as it was
 * named. NULL after an error: the choice does not fit the program. */
const Program *transform_chosen(const Program *program, const Choice *choice, Audience audience,
                                Diagnostics *diagnostics);

#endif
