/* The optimizer, as the front ends see it. */
#ifndef EQS_TRANSFORM_DRIVER_H
#define EQS_TRANSFORM_DRIVER_H

#include "eqs/core/closed.h"
#include "transform/quarantine.h"

/* X(identifier, name) */
#define PASSES(X)                                                                                  \
  X(PARTIAL, "partial evaluation")                                                                 \
  X(REDUCE, "reduction")                                                                           \
  X(SPECIALIZE, "specialization")                                                                  \
  X(UPWARD, "upward composition")                                                                  \
  X(DOWNWARD, "downward composition")                                                              \
  X(IDENTITY, "identity elimination")                                                              \
  X(COMMON, "common subterms")

enum {
#define X(identifier, name) PASS_INDEX_##identifier,
  PASSES(X)
#undef X
      PASS_COUNT
};

enum {
#define X(identifier, name) PASS_##identifier = 1 << PASS_INDEX_##identifier,
  PASSES(X)
#undef X
      PASS_ALL = (1 << PASS_COUNT) - 1
};

/* What a single pass is applied to, in the written equations. Within the attributes that it derives
 * it is applied wherever it is valid, so that their recursion closes. */
typedef struct {
  Attribute *attribute;  /* The one that is specialized, that consumes, or that is an identity. */
  const Expr *key;       /* Specialization: its read on the known terms, holes being `undefined`. */
  Attribute *producer;   /* Upward composition. */
  const char *inherited; /* Downward composition: the parameter that is consumed. */
  const char *name;      /* For the new attribute; may be NULL. */
} Focus;

/* The guess that an attribute always equals one of its parameters, after its test. */
typedef struct {
  Attribute *attribute;
  int parameter;
  bool proved;
  const Constructor *fails_on; /* Unless proved. NULL for the constructors that have no arm. */
} Identity;

typedef struct {
  /* With fewer than all of them there is no cost check: each is applied wherever it is valid.
   * New attributes are evaluated partially and reduced in any case. */
  unsigned passes;
  bool stack_guard;       /* For a strict program: need no more stack than the input did. */
  bool tail_cells;        /* The target can recurse under a constructor without stack. */
  const Focus *focus;     /* May be NULL. */
  Quarantine *quarantine; /* For the sites of a whole program. May be NULL. */

  /* If set, is told of each step that changed an attribute. */
  void (*observe)(void *context, const char *step, Attribute *changed);
  /* If set, is told of each identity that holds on some constructor without recursion. */
  void (*conclude)(void *context, Identity identity);
  void *context;
} TransformOptions;

/* Why a producer and a consumer were left apart, least telling first. */
typedef enum {
  OBSTACLE_NONE,
  OBSTACLE_NO_GAIN,
  OBSTACLE_SHAPE,      /* The consumer does not follow the producer's recursion. */
  OBSTACLE_REVISITED,  /* The consumer walks the structure again and again, or keeps it. */
  OBSTACLE_SHARED,     /* The structure has other readers. */
  OBSTACLE_NOT_ONCE,   /* An accumulator is not consumed exactly once. */
  OBSTACLE_TWO_VISITS, /* The result would walk the input twice. */
  OBSTACLE_EFFECTS,
  OBSTACLE_STACK,
  OBSTACLE_GROWTH,
  OBSTACLE_BUDGET,
} ObstacleKind;

typedef struct {
  ObstacleKind kind;
  const Attribute *producer, *consumer; /* Of the input; either may be NULL. */
} Obstacle;

typedef struct {
  const Expr *result; /* NULL if the site is best left as it is. */
  int cells;          /* How many of the input's constructions are gone. */
  Attributes removed; /* The input's attributes whose results are no longer built. */
  Obstacle obstacle;
  bool repeats;         /* Some of the gain is made at each turn of a recursion. */
  int size;             /* Of the result, with the attributes that were derived for it. */
  bool discards;        /* Some code that may have told of types was not needed, and is gone. */
  Attributes recursion; /* The derived attributes and all that they reach, their guards aside. */
  int frame;    /* The most bytes that a derived attribute holds on the stack during a call. */
  bool widens;  /* The site itself holds more there than it did. */
  bool tupled;  /* Several readers of one result now run in step. */
  bool guarded; /* Some recursion counts its depth. */
} Outcome;

/* Transforms one expression over free `inputs`. The attributes that it reads are not changed. */
Outcome transform_site(ClosedProgram *program, Locals inputs, const Expr *site,
                       const TransformOptions *options);

/* Transforms every equation that the roots reach, in place; true if any changed. */
bool transform_program(ClosedProgram *program, const TransformOptions *options);
typedef struct {
  bool changed;
  Obstacle obstacle;
} Verdict;
/* The same, and also on `sample`, an attribute without a name that is no part of the program. It
 * may be NULL. */
Verdict transform_with_sample(ClosedProgram *program, Attribute *sample,
                              const TransformOptions *options);

#endif
