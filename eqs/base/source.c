#include "eqs/base/source.h"

#include "eqs/base/utf8.h"

#include <string.h>

const Source *source_new(const char *path, const char *text, int length) {
  Source *source = NEW(Source);
  *source = (Source){.path = path, .text = text, .length = length};
  source->saved = (Saved){.bytes = text, .length = (size_t)length};
  VEC_PUSH(source->line_starts, 0);
  char line_end = memchr(text, '\n', (size_t)length) ? '\n' : '\r';
  for (const char *at = text; (at = memchr(at, line_end, (size_t)(text + length - at)));)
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

static const char *nature_of(uint32_t code) {
  static const struct {
    uint32_t first, last;
    const char *nature;
  } KNOWN[] = {
      {0x00a0, 0x00a0, "a no-break space"},    {0x00ad, 0x00ad, "a soft hyphen"},
      {0x2000, 0x200a, "a typographic space"}, {0x200b, 0x200f, "an invisible mark"},
      {0x2010, 0x2015, "a typographic dash"},  {0x2018, 0x201f, "a typographic quote"},
      {0x2028, 0x2029, "a Unicode line end"},  {0x202a, 0x202e, "an invisible mark"},
      {0x202f, 0x202f, "a no-break space"},    {0x2060, 0x2069, "an invisible mark"},
      {0x2212, 0x2212, "a typographic minus"}, {0x3000, 0x3000, "a wide space"},
  };
  for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
    if (code >= KNOWN[i].first && code <= KNOWN[i].last)
      return KNOWN[i].nature;
  return NULL;
}

const char *source_stray(const Source *source, int offset) {
  const char *at = source->text + offset;
  uint32_t code;
  size_t length = utf8_decode(at, (size_t)(source->length - offset), &code);
  if (!length)
    return mem_format("unexpected byte 0x%02x, which is not UTF-8", (unsigned char)*at);
  if (code == 0xfeff)
    return "a byte order mark may only start a file";
  if (code == '\r')
    return "a carriage return alone is no line end here; save the file with LF or CRLF";
  if (code < ' ' || code == 0x7f)
    return mem_format("unexpected byte 0x%02x", code);
  if (nature_of(code))
    return mem_format("unexpected character U+%04X, %s", code, nature_of(code));
  return mem_format("unexpected character `%.*s`", (int)length, at);
}
