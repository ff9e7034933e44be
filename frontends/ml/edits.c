/* Edits, made or shown. */
#include "frontends/ml/deforest.h"

#include <string.h>

enum { CONTEXT = 3 };

/* The text of `span` with the edits made. */
static void write_edited(Buf *out, const Source *source, Span span, MlEdits edits) {
  VEC_EACH (i, edits) {
    buf_bytes(out, source->text + span.start, (size_t)(edits.at[i].span.start - span.start));
    buf_string(out, edits.at[i].text);
    span.start = edits.at[i].span.end;
  }
  buf_bytes(out, source->text + span.start, (size_t)(span.end - span.start));
}

void ml_apply_edits(Buf *out, const Source *source, MlEdits edits) {
  write_edited(out, source, (Span){0, source->length}, edits);
}

/* Where a line starts; past the last one, the end of the text. Lines count from 0 here. */
static int line_start(const Source *source, int line) {
  return line < source->line_starts.count ? source->line_starts.at[line < 0 ? 0 : line]
                                          : source->length;
}

static int line_at(const Source *source, int offset) {
  return source_position(source, offset).line - 1;
}

/* Writes each line after a mark, and gives their number. */
static int write_marked(Buf *out, char mark, const char *text, size_t length) {
  int lines = 0;
  for (size_t at = 0; at < length; lines++) {
    const char *end = memchr(text + at, '\n', length - at);
    size_t size = end ? (size_t)(end - text) + 1 - at : length - at;
    buf_char(out, mark);
    buf_bytes(out, text + at, size);
    if (!end)
      buf_string(out, "\n\\ No newline at end of file\n");
    at += size;
  }
  return lines;
}

/* The same for the lines from `from` up to `to`, with these edits made. For `patch`, a byte order
 * mark is part of the first line. */
static int write_lines(Buf *out, char mark, const Source *source, int from, int to, MlEdits edits) {
  Buf text = {0};
  if (from == 0 && to > 0 && source->saved.encoding.mark_length && !source->saved.encoding.wide)
    buf_string(&text, ENCODING_UTF8_MARK);
  write_edited(&text, source, (Span){line_start(source, from), line_start(source, to)}, edits);
  return write_marked(out, mark, buf_text(&text), text.length);
}

/* As GNU diff writes it, so that `patch` reads it whole. */
static const char *file_label(const char *path) {
  Buf quoted = {0};
  for (const char *at = path; *at; at++)
    if ((unsigned char)*at < ' ')
      buf_format(&quoted, "\\%03o", (unsigned)*at);
    else
      buf_format(&quoted, "%s%c", strchr("\"\\", *at) ? "\\" : "", *at);
  if (quoted.length > strlen(path) || *path == ' ')
    return mem_format("\"%s\"", buf_text(&quoted));
  return strchr(path, ' ') ? mem_format("%s\t", path) : path;
}

/* The end of the run of edits from `first` that have at most `gap` lines from each to the next. */
static int run_end(const Source *source, MlEdits edits, int first, int gap) {
  int end = first + 1;
  while (end < edits.count && line_at(source, edits.at[end].span.start) <=
                                  line_at(source, edits.at[end - 1].span.end) + gap)
    end++;
  return end;
}

void ml_show_edits(Buf *out, const Source *source, MlEdits edits) {
  const MlEdits none = {0};
  if (edits.count)
    buf_format(out, "--- %s\n+++ %s\n", file_label(source->path), file_label(source->path));
  int growth = 0;
  for (int next = 0; next < edits.count;) {
    int last = run_end(source, edits, next, 2 * CONTEXT + 1);
    int line = line_at(source, edits.at[next].span.start);
    int first_line = line = line < CONTEXT ? 0 : line - CONTEXT;
    Buf hunk = {0};
    int common = 0;
    int removed = 0;
    int added = 0;
    while (next < last) {
      int end = run_end(source, edits, next, 1);
      int from = line_at(source, edits.at[next].span.start);
      common += write_lines(&hunk, ' ', source, line, from, none);
      line = line_at(source, edits.at[end - 1].span.end) + 1;
      removed += write_lines(&hunk, '-', source, from, line, none);
      added += write_lines(&hunk, '+', source, from, line,
                           (MlEdits){.at = edits.at + next, .count = end - next});
      next = end;
    }
    common += write_lines(&hunk, ' ', source, line, line + CONTEXT, none);
    buf_format(out, "@@ -%d,%d +%d,%d @@\n", first_line + (common + removed > 0), common + removed,
               first_line + 1 + growth, common + added);
    buf_bytes(out, buf_text(&hunk), hunk.length);
    growth += added - removed;
  }
}
