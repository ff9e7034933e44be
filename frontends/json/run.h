/* What an evaluation gave, as JSON. */
#ifndef EQS_FRONTENDS_JSON_RUN_H
#define EQS_FRONTENDS_JSON_RUN_H

#include "eqs/eval/eval.h"

/* A whole document. The request's trace and the tree are in it if they were kept. */
void json_write_run(Sink *out, const Store *store, const Request *request, const Answer *answer);

#endif
