#include "frontends/cli/lines.h"

#include "eqs/base/buf.h"

#include <editline/readline.h>
#include <errno.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16 };

struct Lines {
  const char *prompt; /* NULL unless both streams are a terminal. */
  int count, error;
  bool is_over;
  char *chunk;
  size_t next, end; /* What is left of the chunk. */
};

Lines *lines_open(const char *prompt) {
  Lines *lines = NEW(Lines);
  lines->chunk = mem_alloc_bytes(CHUNK_BYTES);
  if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)) {
    lines->prompt = prompt;
    setlocale(LC_CTYPE, ""); /* Or libedit drops every byte beyond ASCII. */
  }
  return lines;
}

static bool read_typed(const Lines *lines, Buf *line) {
  fflush(stdout);
  char *typed = readline(lines->prompt);
  if (!typed) {
    putchar('\n');
    return false;
  }
  if (*typed)
    add_history(typed);
  buf_string(line, typed);
  free(typed);
  return true;
}

static bool refill(Lines *lines) {
  fflush(stdout);
  ssize_t count = 0;
  while (!lines->is_over && (count = read(STDIN_FILENO, lines->chunk, CHUNK_BYTES)) < 0 &&
         errno == EINTR)
    continue;
  lines->error = count < 0 ? errno : lines->error;
  lines->is_over = count <= 0;
  lines->next = 0;
  lines->end = count > 0 ? (size_t)count : 0;
  return !lines->is_over;
}

static bool read_piped(Lines *lines, Buf *line) {
  while (lines->next < lines->end || refill(lines)) {
    const char *start = lines->chunk + lines->next;
    const char *newline = memchr(start, '\n', lines->end - lines->next);
    size_t length = newline ? (size_t)(newline - start) : lines->end - lines->next;
    if (line->length + length > SOURCE_LARGEST) {
      lines->error = EFBIG;
      return false;
    }
    buf_bytes(line, start, length);
    lines->next += length + (newline != NULL);
    if (newline)
      return true;
  }
  return line->length && !lines->error;
}

const Source *lines_next(Lines *lines) {
  static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";
  Buf line = {0};
  if (!(lines->prompt ? read_typed(lines, &line) : read_piped(lines, &line)))
    return NULL;
  const char *text = buf_text(&line);
  size_t start = lines->count || strncmp(text, BYTE_ORDER_MARK, 3) ? 0 : 3;
  size_t end = line.length - (line.length && text[line.length - 1] == '\r');
  Source *source = NEW(Source);
  *source = *source_new("<stdin>", mem_string(text + start, end - start), (int)(end - start));
  source->lines_before = lines->count;
  lines->count += lines->count < INT32_MAX - 1;
  return source;
}

bool lines_are_typed(const Lines *lines) {
  return lines->prompt != NULL;
}

int lines_error(const Lines *lines) {
  return lines->error;
}
