/* The `order`, `barrier` and `phase` declarations of a program.
 *
 * A *point* is what a tree exchanges with its parent: an attribute, or a barrier, which has no
 * value. A phase `p` is the inherited barrier `p.begin` and the synthesized `p.end`, with its
 * members between them. A parent cannot hold back a result `s` directly, so an order that ends in
 * one holds back the inherited barrier `s.begin`, which `s` follows in every constructor. */
#ifndef EQS_SCHEDULE_ORDERING_CONSTRAINTS_H
#define EQS_SCHEDULE_ORDERING_CONSTRAINTS_H

#include "eqs/core/program.h"

typedef struct Point Point;
typedef VEC(Point *) Points;

typedef struct {
  Point *point;
  Span span;
  bool is_order; /* Otherwise it is a phase that puts the point first. */
} Forerunner;

struct Point {
  Name name;
  bool is_barrier, is_result;
  Span span;                   /* Where a barrier is declared. */
  VEC(Forerunner) forerunners; /* What it follows on every tree. */
  Points bounds;               /* The begin and the end of each phase that it belongs to. */
};

/* An order within one constructor. `later` is never a result of a site. */
typedef struct {
  const Variable *later;
  Wait earlier;
} Sequence;
typedef VEC(Sequence) Sequences;

typedef struct {
  Map points;    /* Name -> Point, for those that the declarations involve. */
  Map sequences; /* Constructor -> Sequences. */
} Constraints;

/* For a program that passed `check_program`. False after errors. */
bool constraints_check(const Program *program, Diagnostics *diagnostics);
/* NULL if there are no such declarations. The program may be a part of one that passed the check:
 * an order that mentions a variable which is gone ends there. */
const Constraints *constraints_of(const Program *program);

/* The set of the variables in a block's equations, and of all that these start from. */
Map block_mentions(const Block *block);

#endif
