/* The trees that flow into one local, as far as the equations spell them out: what joint.c removes.
 *
 * A *carrier* is a synthesized attribute whose value goes nowhere but into that local, and at most
 * once. The right sides of the local and of all carriers are its *outlines*. */
#ifndef EQS_TRANSFORM_OUTLINE_H
#define EQS_TRANSFORM_OUTLINE_H

#include "eqs/schedule/depends.h"

typedef enum {
  OUTLINE_CELL,   /* `(c ...)`, of which the readers need only attributes. A part for each child. */
  OUTLINE_CHOICE, /* `(if test a b)`. A part for each arm. */
  OUTLINE_CARRIED, /* `x.p`, for a carrier `p`. */
  OUTLINE_BUILT,   /* Any other term, which will still be computed. */
} OutlineKind;

typedef struct Outline {
  OutlineKind kind;
  const Term *term;
  const Block *block;
  const Variable *left; /* Of the equation that it is part of. */
  const Graph *graph;   /* Of a cell's constructor; NULL if that has no equations. */
  struct Outline *whole;
  int index; /* Among the parts of `whole`. */
  VEC(struct Outline *) parts;
  Map carried; /* The set of the variables `x.p` in it. */
} Outline;
typedef VEC(Outline *) Outlines;

typedef struct {
  Outline *local;
  Variables reads; /* The synthesized attributes that are read on the local. */
  Map carriers;    /* Name -> Outlines: its equations. */
  Map holders;     /* Name -> Outlines: those that carry it. */
} Flow;

/* For a non-circular program in which every equation is needed. NULL unless the local is only
 * visited, and a carrier builds cells for it. It takes its work from `steps`. */
const Flow *outline_flow(const Depends *depends, const Block *block, const Equation *local,
                         int *steps);

#endif
