/* Random terms. The same seed gives the same ones on every machine. */
#ifndef EQS_TESTING_DRAW_H
#define EQS_TESTING_DRAW_H

#include "eqs/testing/domain.h"

typedef struct {
  const Domain *domain;
  uint64_t state;
  int spread; /* How far the literals of the current case stray from the first few. */
} Dice;

/* From 0 to `bound` - 1. */
int dice_roll(Dice *dice, int bound);
/* A case of about `size` nodes at most. */
Value draw_case(Dice *dice, int size);
/* The case with one subterm changed, most often for a larger one. Where conditions or faults make
 * valid cases scarce, large ones are reached this way. */
Value draw_variant(Dice *dice, Value test);

#endif
