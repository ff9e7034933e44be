/* A text that we read, and byte ranges in it. */
#ifndef EQS_BASE_SOURCE_H
#define EQS_BASE_SOURCE_H

#include "eqs/base/vec.h"

/* Offsets in a source are `int`s, and a vector doubles as it grows. */
enum { SOURCE_LARGEST = 1 << 29 };

typedef struct {
  const char *path;
  const char *text; /* NUL-terminated, but may hold NUL bytes too. */
  int length;
  VEC(int) line_starts;
  int lines_before; /* Where the text is a part of a stream. */
} Source;

/* The bytes from `start` up to but not including `end`. */
typedef struct {
  int start, end;
} Span;

/* Lines count from 1; columns are bytes and count from 0. */
typedef struct {
  int line, column;
} Position;

const Source *source_new(const char *path, const char *text, int length);
Position source_position(const Source *source, int offset);
/* The line that holds `offset`, without its line end. */
Span source_line(const Source *source, int offset);
const char *source_slice(const Source *source, Span span);

#endif
