/* What a use of a tree asks of its children and of its inherited attributes.
 *
 *   cons -> @.map = (cons @.1.size @.2.map)   @.sum = (+ @.1 @.2.sum)
 *
 * The use "map, then sum, then an integer" of a `cons` needs "size, then an integer" of its first
 * child, and itself of the second. Uses flow backwards, through locals, attributes and the terms
 * that are built, up to a least fixpoint. A long use is cut short, which keeps them finite. */
#ifndef EQS_TESTING_USES_H
#define EQS_TESTING_USES_H

#include "eqs/testing/definers.h"

typedef enum {
  USE_WHOLE,      /* The value is needed, and no more is known. */
  USE_OPERAND,    /* A primitive takes it as one of `kinds` (kin.h). */
  USE_COMPARED,   /* With `term`, a literal or a small built term. */
  USE_STEP,       /* `step` is read on it, and `then` is the use of that. */
  USE_CONDITIONS, /* Its conditions and those of its subtrees are computed. */
} UseKind;

/* Hash-consed. */
typedef struct Use {
  UseKind kind;
  unsigned kinds;
  const Term *term;
  const Variable *step; /* From `@`. */
  const struct Use *then;
} Use;
typedef VEC(const Use *) UseList;

typedef struct {
  const Variable *part; /* `@.k`, or `@.h` for an inherited attribute. */
  const Use *use;
} Need;
typedef VEC(Need) Needs;

typedef struct Uses Uses;

/* A use has at most `longest` steps. */
Uses *uses_new(const Program *program, const Map *definers, int longest);
const Use *use_of(Uses *uses, Use model);
/* The use of a tree whose exported attribute is asked for. */
const Use *use_asking(Uses *uses, Name attribute);
Needs uses_needs(Uses *uses, Name constructor, const Use *use);
/* Whether the analysis has run out of steps, so that some needs are missing. */
bool uses_are_spent(const Uses *uses);

#endif
