/* The documents of `eqs gen`, `eqs cover` and `eqs verify`. */
#ifndef EQS_FRONTENDS_JSON_TESTING_H
#define EQS_FRONTENDS_JSON_TESTING_H

#include "eqs/testing/verify.h"
#include "frontends/json/json.h"

Json *json_tests(const Search *search);
/* `used` of the `given` inputs went into the coverage. */
Json *json_coverage(const Coverage *coverage, int used, int given);
Json *json_verdict(const Verdict *verdict);

#endif
