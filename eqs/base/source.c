#include "eqs/base/source.h"

#include <string.h>

const Source *source_new(const char *path, const char *text, int length) {
  Source *source = NEW(Source);
  *source = (Source){.path = path, .text = text, .length = length};
  VEC_PUSH(source->line_starts, 0);
  for (const char *at = text; (at = memchr(at, '\n', (size_t)(text + length - at)));)
    VEC_PUSH(source->line_starts, (int)(++at - text));
  return source;
}

int source_join(Source *whole, const Source *part) {
  int start = whole->length;
  whole->path = whole->path ? whole->path : part->path;
  whole->length += part->length + 1;
  VEC_PUSH(whole->parts, part);
  return start;
}

const Source *source_part(const Source *source, Span *span) {
  for (int i = 0; source && i < source->parts.count; i++) {
    int size = source->parts.at[i]->length + 1;
    if (span->start < size)
      return source->parts.at[i];
    *span = (Span){span->start - size, span->end - size};
  }
  return source;
}

const char *source_place(const Source *source, Span span) {
  source = source_part(source, &span);
  Position at = source_position(source, span.start);
  return mem_format("%s:%d:%d", source->path, at.line, at.column + 1);
}

Position source_position(const Source *source, int offset) {
  int low = 0;
  int high = source->line_starts.count;
  while (high - low > 1) {
    int middle = low + (high - low) / 2;
    if (source->line_starts.at[middle] <= offset)
      low = middle;
    else
      high = middle;
  }
  return (Position){source->lines_before + low + 1, offset - source->line_starts.at[low]};
}

Span source_line(const Source *source, int offset) {
  int line = source_position(source, offset).line - source->lines_before;
  Span span = {source->line_starts.at[line - 1], source->length};
  if (line < source->line_starts.count)
    span.end = source->line_starts.at[line] - 1;
  if (span.end > span.start && source->text[span.end - 1] == '\r')
    span.end--;
  return span;
}

const char *source_slice(const Source *source, Span span) {
  return mem_string(source->text + span.start, (size_t)(span.end - span.start));
}
