/* Whether a new value may stand for an old one. Unlike `=`, this tells floats by their bits. */
#ifndef EQS_INCREMENTAL_SAME_H
#define EQS_INCREMENTAL_SAME_H

#include "eqs/eval/value.h"

/* Keeps comparing within the work that made the values. A zeroed one is ready. */
typedef struct {
  int64_t credit;  /* Cells that may be compared, beyond a few each time. */
  Value unlike[2]; /* The last pair that differed; the next often holds it. */
  Values pending;
} Comparer;

/* All but the children. */
bool same_head(Value a, Value b);
/* False too if the credit runs out first. */
bool same_value(Comparer *comparer, Value a, Value b);
/* The same for values that are the same. It looks at a bounded part. */
uint64_t same_hash(Value value);

#endif
