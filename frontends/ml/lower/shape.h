/* Patterns in a normal form, and their compilation to `case`s. */
#ifndef EQS_FRONTENDS_ML_LOWER_SHAPE_H
#define EQS_FRONTENDS_ML_LOWER_SHAPE_H

#include "frontends/ml/lower/lowering.h"

typedef enum {
  SHAPE_ANY,
  SHAPE_CONSTRUCTOR, /* `constructor`, with a child for each of its own. */
  SHAPE_TEST,        /* `low <= x && x <= high`, or `x = low` if they are the same. */
  SHAPE_OR,          /* Two children. */
  SHAPE_UNKNOWN,     /* One that the equations cannot express. */
} ShapeKind;

typedef struct Shape Shape;
typedef VEC(const Shape *) Shapes;

struct Shape {
  ShapeKind kind;
  MlValues binds;
  const Constructor *constructor;
  Shapes children;
  const MlConstant *low, *high;
  const MlValue *inline_record; /* The `r` of `C r`, where that is an inline record. */
  const MlValue *rebuilt;       /* An alias that has a type of its own. */
  bool is_unknown;              /* Here or below. */
  bool is_mutable;              /* It reads a mutable field, here or below. */
};

const Shape *shape_of(Lowerer *lowerer, const MlPattern *pattern);
const Shape *shape_any(void);
/* Whether every value surely matches one of the shapes. */
bool shapes_cover(Lowerer *lowerer, Shapes shapes);
bool pattern_is_irrefutable(Lowerer *lowerer, const MlPattern *pattern);

typedef struct {
  const Shape *shape;
  const MlExpr *guard;
} Clause;

typedef struct {
  VEC(Clause) clauses;
  /* Lowers the body of a clause, whose variables are bound. It may be called more than once. */
  const Expr *(*body)(Frame *frame, const void *context, int clause);
  const void *context;
  int offset; /* Where a failure to match is reported. */
} Match;

/* `subject` is an atom, or a tuple that is not built unless a variable takes it whole. */
const Expr *decide(Frame *frame, const Expr *subject, const Match *match);
bool cases_are_known(Lowerer *lowerer, MlCases cases);
const Expr *decide_cases(Frame *frame, const Expr *subject, MlCases cases, int offset);

#endif
