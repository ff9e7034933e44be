#include "eqs/base/sink.h"

enum { PIECE = 1 << 16 };

static bool drain(Sink *sink, size_t least) {
  if (!sink->stream)
    return sink->text.length <= sink->limit;
  if (sink->text.length < least)
    return true;
  /* After a failure the text stays, so that later calls come here and fail too. */
  if (ferror(sink->stream) ||
      fwrite(buf_text(&sink->text), 1, sink->text.length, sink->stream) != sink->text.length)
    return false;
  sink->text.length = 0;
  return true;
}

bool sink_goes_on(Sink *sink) {
  return drain(sink, PIECE);
}

bool sink_finish(Sink *sink) {
  return drain(sink, 0);
}
