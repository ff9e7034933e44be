/* Reads a file of inputs: the JSON document of `eqs gen`, or lines. A line is a term, or
 *
 *   --input 'TERM' --with 'NAME=TERM'...
 *
 * quoted as for a shell. Blank lines, `#` comments and `--attr NAME` are passed over. */
#ifndef EQS_FRONTENDS_API_INPUTS_H
#define EQS_FRONTENDS_API_INPUTS_H

#include "frontends/api/eval.h"

typedef struct {
  Request request; /* Only its `input` and `given`. */
  Span span;
} WrittenInput;
typedef VEC(WrittenInput) WrittenInputs;

/* False after errors. */
bool api_read_inputs(Store *store, const Source *source, WrittenInputs *inputs,
                     Diagnostics *diagnostics);

#endif
