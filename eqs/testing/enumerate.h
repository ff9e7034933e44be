/* The terms of a shape in order of cost. They are counted first, so any one can be had by its rank.
 */
#ifndef EQS_TESTING_ENUMERATE_H
#define EQS_TESTING_ENUMERATE_H

#include "eqs/testing/shape.h"

/* Zeroed but for the shape, it is at the start. */
typedef struct {
  Shape *shape;
  int extra; /* Cost beyond the shape's least. */
  int64_t rank;
} Cursor;

/* NO_VALUE at the end, which comes some two dozen above the least cost at the latest. */
Value cursor_next(Store *store, Cursor *cursor);
/* For a shape that has a term. */
Value shape_cheapest(Store *store, Shape *shape);

#endif
