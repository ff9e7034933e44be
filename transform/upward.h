/* Upward composition, shared by pairs.c, which finds what to compose, and upward.c, which derives
 * the new attribute. */
#ifndef EQS_TRANSFORM_UPWARD_H
#define EQS_TRANSFORM_UPWARD_H

#include "transform/optimizer.h"

typedef struct {
  Optimizer *optimizer;
  Attribute *host;
  bool delays; /* The consumer leads, and the producer waits until its result is needed. */
} Composer;

/* The composition of two reads, or NULL. The consumer's operand `index` is the producer's result.
 */
const Expr *compose_reads(Composer *composer, const Expr *consumer, int index,
                          const Expr *producer);
bool compose_was_tried(Optimizer *optimizer, const Expr *consumer, int index, const Expr *producer);

#endif
