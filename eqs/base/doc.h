/* The pretty-printer. A group is laid out on one line if it fits, and otherwise each of its own
 * lines breaks. NULL is the empty document. */
#ifndef EQS_BASE_DOC_H
#define EQS_BASE_DOC_H

#include "eqs/base/buf.h"

#include <stdbool.h>

typedef struct Doc Doc;

/* The text is copied out as it is, line ends included. */
const Doc *doc_text(const char *text);
const Doc *doc_format(const char *format, ...) PRINTF_LIKE(1, 2);
/* A space, or a new line in a broken group. */
const Doc *doc_line(void);
/* A space that breaks only when the next group does not fit after it. */
const Doc *doc_fill_line(void);
/* A line that breaks every group around it. */
const Doc *doc_hard_line(void);
const Doc *doc_nest(int indent, const Doc *inner);
/* Indents the lines of `inner` to the column at which it starts. */
const Doc *doc_align(const Doc *inner);
const Doc *doc_group(const Doc *inner);
const Doc *doc_concat(const Doc *const *parts, size_t count);
#define DOC(...)                                                                                   \
  doc_concat((const Doc *const[]){__VA_ARGS__}, COUNT_OF(((const Doc *const[]){__VA_ARGS__})))

typedef struct {
  int width;
  int column;           /* Where the first line starts. */
  int indent;           /* Where the later lines start. */
  const char *line_end; /* A space puts the whole document on one line. */
} Layout;

void doc_render(Buf *out, const Doc *doc, Layout layout);

#endif
