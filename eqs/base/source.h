/* A text that we read, and byte ranges in it. */
#ifndef EQS_BASE_SOURCE_H
#define EQS_BASE_SOURCE_H

#include "eqs/base/encoding.h"
#include "eqs/base/vec.h"

/* Offsets in a source are `int`s, and a vector doubles as it grows. */
enum { SOURCE_LARGEST = 1 << 29 };

/* A text as it stands in its file. */
typedef struct {
  Encoding encoding;
  const char *bytes;
  size_t length;
} Saved;

typedef struct Source {
  const char *path;
  const char *text; /* NUL-terminated, but may hold NUL bytes too. */
  int length;
  Saved saved;
  VEC(int) line_starts;
  int lines_before;                 /* Where the text is a part of a stream. */
  VEC(const struct Source *) parts; /* Where it is several files. */
} Source;

/* The bytes from `start` up to but not including `end`. */
typedef struct {
  int start, end;
} Span;

/* Lines count from 1; columns are bytes and count from 0. */
typedef struct {
  int line, column;
} Position;

/* Lines end in LF or CRLF; in a text without any LF, in CR. */
const Source *source_new(const char *path, const char *text, int length);
/* Adds a file to a zeroed source, which takes the path of the first and has no text of its own.
 * Returns what must be added to the file's offsets. */
int source_join(Source *whole, const Source *part);
/* As `file:line:column`, with the column from 1. */
const char *source_place(const Source *source, Span span);
/* The file that holds a span of a source, which is then a span of that file. The functions below
 * take only files. */
const Source *source_part(const Source *source, Span *span);
Position source_position(const Source *source, int offset);
/* The line that holds `offset`, without its line end. */
Span source_line(const Source *source, int offset);
const char *source_slice(const Source *source, Span span);
/* The message for a character that no token starts with. It names one that cannot be seen. */
const char *source_stray(const Source *source, int offset);

#endif
