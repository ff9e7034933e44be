/* What batch evaluation and sessions share, within their jobs. */
#ifndef EQS_FRONTENDS_API_EVAL_H
#define EQS_FRONTENDS_API_EVAL_H

#include "eqs/eval/eval.h"
#include "frontends/api/api.h"

struct EqsRun {
  Store *store;
  Request request;
  Answer answer;
};

/* These are false after an error. */
bool api_read_term(Store *store, EqsSource given, Value *value, Diagnostics *diagnostics);
bool api_read_given(Store *store, EqsInherited inherited, Given *given, Diagnostics *diagnostics);

#endif
