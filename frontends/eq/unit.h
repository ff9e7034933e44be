/* One file, as it is written: what the parser gives the elaborator. Its programs are unchecked, and
 * hold two forms of term that elaboration removes:
 * - a use of the parameter `key` is the variable `@.?key`, as if it were a local, and `key.1` is
 *   `@.?key.1`;
 * - a call `(x.f a b)` is the term `(? x.f a b)`, as if `?` were a constructor. */
#ifndef EQS_FRONTENDS_EQ_UNIT_H
#define EQS_FRONTENDS_EQ_UNIT_H

#include "eqs/core/program.h"

#define UNIT_MARK "?"

typedef struct {
  const Declaration *heading;
  Program *body;
} Aspect;

typedef struct {
  Program *program; /* What stands outside any aspect. Only this one has `unread`. */
  VEC(Aspect) aspects;
} Unit;

/* The items that have no syntax error. NULL if the parser gave up. */
const Unit *eq_parse_unit(const Source *source, TermTable *table, Diagnostics *diagnostics);

#endif
