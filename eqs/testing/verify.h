/* Compares two programs on the cases of the first. The second is safe if it gives each asked
 * attribute the same value wherever the first has one; it may have more values. */
#ifndef EQS_TESTING_VERIFY_H
#define EQS_TESTING_VERIFY_H

#include "eqs/testing/search.h"

enum { VERIFY_DEFAULT_DRAWS = 10000 };

typedef struct {
  Value test; /* NO_VALUE if none was found. */
  Name attribute;
  Value expected;
  Result found; /* In the second program's store. */
} Difference;

typedef struct {
  Search *search;
  Runner *second;
  int *compared; /* For each asked attribute, on how many cases. */
  int largest;   /* The nodes of the largest of those. */
  Difference difference;
} Verdict;

/* `draws` random cases follow those of the search. NULL after an error. */
const Verdict *verify_programs(const Program *first, const Program *second, SearchOptions options,
                               int draws, Diagnostics *diagnostics);
/* No difference was found, and some value was compared. */
bool verdict_agrees(const Verdict *verdict);

#endif
