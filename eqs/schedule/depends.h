/* Which inherited attributes each synthesized attribute can need.
 *
 * This is the paper's fixpoint, on dependency sets. The pool starts with `[-> s]` for every
 * synthesized `s`. Following a constructor's equations for `s`, with the pool's visits on its
 * sites, reveals the inherited attributes that they read, and the visit of `s` grows to hold them.
 * When the pool stays the same, the program is strongly non-circular if no constructor's graph has
 * a cycle. */
#ifndef EQS_SCHEDULE_DEPENDS_H
#define EQS_SCHEDULE_DEPENDS_H

#include "eqs/base/diag.h"
#include "eqs/core/reference.h"
#include "eqs/schedule/graph.h"

typedef enum {
  DEPENDS_NON_CIRCULAR, /* Strongly so: every graph is sorted, and static visits exist. */
  DEPENDS_CIRCULAR,     /* Some input may be circular. */
  DEPENDS_REMOTE,       /* A path such as `@.1.2.a`, or a reference; the sets may lack members. */
} DependsClass;

typedef struct {
  const Program *program;
  DependsClass class;
  VEC(Graph *) graphs; /* One for each block, in the program's order. */
  Map needs;           /* Synthesized attribute -> NameList. */
  NameList attributes; /* All that are mentioned, by their numbers. The synthesized come first. */
  Map numbers;
  Graphs *definers; /* By the number of a synthesized attribute. */

  /* Unless non-circular: the first constructor in the way, and its cycle or its remote variable. */
  const Graph *culprit;
  Vertices evidence;
  Referral referral; /* If there is one, it is in the way before those. */
} Depends;

/* The program must have passed `check_program`. */
Depends *depends_analyze(const Program *program);
/* The inherited attributes that a synthesized one can need, in alphabetical order. */
NameList depends_needs(const Depends *depends, Name synthesized);
/* For an attribute that the program mentions. */
int depends_number(const Depends *depends, Name attribute);
/* Whether the attribute of that number is synthesized. */
bool depends_is_result(const Depends *depends, int number);
/* The synthesized or the inherited attributes among these numbers. */
NameList depends_names(const Depends *depends, Bits numbers, bool results);
/* The numbers of the attributes that are barriers. */
Bits depends_barriers(const Depends *depends);
/* Says, with positions, why the program has no static visits. Nothing if it has them. */
void depends_explain(const Depends *depends, Severity severity, Diagnostics *diagnostics);

#endif
