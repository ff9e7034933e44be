/* Where a text goes that may be too long to hold: to a stream, piece by piece, or into memory up to
 * a limit. A writer appends to `text`, and calls `sink_goes_on` now and then. */
#ifndef EQS_BASE_SINK_H
#define EQS_BASE_SINK_H

#include "eqs/base/buf.h"

#include <stdio.h>

typedef struct {
  Buf text;
  FILE *stream; /* NULL to keep the text. */
  size_t limit; /* Of a text that is kept. */
} Sink;

/* False once a write has failed or the limit is passed: the writer should stop then. */
bool sink_goes_on(Sink *sink);
/* The same at the end, where the stream gets all that is left. */
bool sink_finish(Sink *sink);

#endif
