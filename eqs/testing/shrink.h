/* Makes a case smaller, for as long as it keeps a property. */
#ifndef EQS_TESTING_SHRINK_H
#define EQS_TESTING_SHRINK_H

#include "eqs/testing/domain.h"

/* Fewer nodes are smaller; among as many, plainer literals. */
typedef struct {
  int nodes;
  double oddness;
} Measure;

Measure measure_of(Value value);
bool measure_less(Measure a, Measure b);

typedef struct {
  bool (*holds)(void *context, Value test);
  bool (*is_spent)(void *context);
  void *context;
} Property;

/* `test` has the property, and so has the result. That is the last case for which it held. */
Value shrink_case(const Domain *domain, Value test, Property property);

#endif
