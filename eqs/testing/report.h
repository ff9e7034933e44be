/* What `eqs gen`, `eqs cover` and `eqs verify` print as text. */
#ifndef EQS_TESTING_REPORT_H
#define EQS_TESTING_REPORT_H

#include "eqs/testing/verify.h"

/* A value in a report is abridged after this many bytes. */
enum { REPORT_WIDTH = 2000 };

/* A line for each test, as options of `eqs eval`, and a comment on how far the search got. */
void report_tests(Buf *out, const Search *search);
/* `used` of the `given` inputs went into the coverage. */
void report_coverage(Buf *out, const Coverage *coverage, int used, int given);
void report_verdict(Buf *out, const Verdict *verdict);

/* Whether the report lists a goal: it is missed, and the one above it is not. */
bool goal_is_listed(const Goal *goal);
/* Why a run has no value, with the position if there is one. */
const char *result_reason(Result result);

#endif
