/* Makes the tests of a search into a set to print. */
#ifndef EQS_TESTING_TIDY_H
#define EQS_TESTING_TIDY_H

#include "eqs/testing/search.h"

/* Sorts them by size. Then, from the largest down, drops each that the others make redundant. */
void tidy_tests(Search *search);

#endif
