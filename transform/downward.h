/* One attempt at a downward composition, shared by downward.c, which pushes the consumer into the
 * equations, and parts.c, which takes them apart. */
#ifndef EQS_TRANSFORM_DOWNWARD_H
#define EQS_TRANSFORM_DOWNWARD_H

#include "transform/optimizer.h"

typedef struct {
  Attribute *attribute;
  int subject; /* The parameter that it consumes. */
} Consumer;

/* An attribute that the accumulator passes through, and its parts. */
typedef struct {
  Attribute *whole;
  int index;         /* Of the accumulator among its parameters. */
  Stage stage;       /* To go back to. */
  Attribute *trial;  /* Its equations, with recursive reads in terms of the parts. */
  Attribute *result; /* Takes the consumer's result in place of the accumulator. */
  /* For each parameter of the consumer, the part that hands it back. At the subject there is none,
   * or a carrier with no value. */
  Attributes handed;
} Member;

/* Any other carrier is an index into `handed`. */
enum { CARRIER_NONE = -2, CARRIER_RESULT = -1 };

typedef struct {
  Optimizer *optimizer;
  Consumer consumer;
  int carrier;
  Effects effects;
  const Expr *given; /* An accumulator that some caller starts with, or NULL. */
  VEC(Member *) members;
} Split;

/* Gives the parts their equations, if the trial consumes the accumulator exactly once. */
ObstacleKind member_take_apart(const Split *split, Member *member);
/* Eliminates the parts that are identities, and checks that what is left is worth having. */
ObstacleKind split_finish(Split *split);

#endif
