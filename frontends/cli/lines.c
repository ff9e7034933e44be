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
  bool knows_encoding;
  Encoding encoding;
  bool follows_return; /* Then a line feed ends no further line. */
  char *chunk;
  size_t undecoded; /* Bytes at the start of the chunk. */
  Buf text;
  size_t next; /* The first byte of the text that has not been taken. */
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

static void read_chunk(Lines *lines) {
  fflush(stdout);
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, lines->chunk + lines->undecoded,
                       CHUNK_BYTES - lines->undecoded)) < 0 &&
         errno == EINTR)
    continue;
  lines->error = count < 0 ? errno : 0;
  lines->is_over = count <= 0;
  lines->undecoded += count > 0 ? (size_t)count : 0;
}

/* Leaves a character that is cut short, or a start that is too short to tell, for the next time. */
static void decode_chunk(Lines *lines) {
  size_t used = 0;
  if (!lines->knows_encoding) {
    if (lines->undecoded < ENCODING_LONGEST && !lines->is_over &&
        (lines->chunk[lines->undecoded - 1] != '\n' || !lines->chunk[0]))
      return;
    lines->knows_encoding = true;
    lines->encoding = encoding_detect(lines->chunk, lines->undecoded);
    used = lines->encoding.mark_length;
  }
  used +=
      encoding_decode(&lines->text, lines->encoding, lines->chunk + used, lines->undecoded - used);
  lines->undecoded -= used;
  memmove(lines->chunk, lines->chunk + used, lines->undecoded);
  if (!lines->error && lines->undecoded >= (lines->is_over ? 1 : ENCODING_LONGEST)) {
    lines->error = EILSEQ;
    lines->is_over = true;
  }
}

static bool refill(Lines *lines) {
  lines->next = lines->text.length = 0;
  while (!lines->text.length && !lines->is_over) {
    read_chunk(lines);
    decode_chunk(lines);
  }
  return lines->text.length;
}

static bool read_piped(Lines *lines, Buf *line) {
  while (lines->next < lines->text.length || refill(lines)) {
    const char *start = lines->text.bytes + lines->next;
    size_t length = 0, left = lines->text.length - lines->next;
    while (length < left && start[length] != '\n' && start[length] != '\r')
      length++;
    if (line->length + length > SOURCE_LARGEST) {
      lines->error = EFBIG;
      return false;
    }
    buf_bytes(line, start, length);
    lines->next += length + (length < left);
    bool is_ended = length < left && !(lines->follows_return && *start == '\n');
    lines->follows_return = start[length] == '\r';
    if (is_ended)
      return true;
  }
  return line->length && !lines->error;
}

const Source *lines_next(Lines *lines) {
  Buf line = {0};
  if (!(lines->prompt ? read_typed(lines, &line) : read_piped(lines, &line)))
    return NULL;
  Source *source = NEW(Source);
  *source = *source_new("<stdin>", buf_text(&line), (int)line.length);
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
