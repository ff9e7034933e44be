#include "eqs/base/diag.h"

#include "eqs/base/utf8.h"

/* How much of a long line is shown on each side of the caret. */
enum { EXCERPT_BYTES = 100 };

void diag_report(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                 const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = mem_vformat(format, arguments);
  va_end(arguments);
  source = source_part(source, &span);
  VEC_PUSH(*diagnostics, ((Diagnostic){severity, source, span, message}));
}

bool diag_failed(const Diagnostics *diagnostics) {
  VEC_EACH (i, *diagnostics)
    if (diagnostics->at[i].severity == SEVERITY_ERROR)
      return true;
  return false;
}

void diag_render_excerpt(Buf *out, const Source *source, int offset) {
  Span line = source_line(source, offset);
  if (offset - line.start > EXCERPT_BYTES)
    line.start = offset - EXCERPT_BYTES;
  if (line.end - offset > EXCERPT_BYTES)
    line.end = offset + EXCERPT_BYTES;
  buf_string(out, "  ");
  for (int i = line.start; i < line.end; i++) {
    char byte = source->text[i];
    bool control = (unsigned char)byte < ' ' && byte != '\t';
    buf_bytes(out, control ? "?" : &byte, 1);
  }
  buf_string(out, "\n  ");
  for (int i = line.start; i < offset && i < line.end; i++)
    if (!utf8_continues(source->text[i]))
      buf_char(out, source->text[i] == '\t' ? '\t' : ' ');
  buf_string(out, "^\n");
}

const char *diag_severity_name(Severity severity) {
  static const char *const WORDS[] = {
      [SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning", [SEVERITY_NOTE] = "note"};
  return WORDS[severity];
}

static void render(Buf *out, const Diagnostic *diagnostic, const char *bold, const char *colour,
                   const char *plain) {
  const Source *source = diagnostic->source;
  buf_format(out, "%s%s: %s%s:%s %s\n", bold,
             source ? source_place(source, diagnostic->span) : "eqs", colour,
             diag_severity_name(diagnostic->severity), plain, diagnostic->message);
  if (source)
    diag_render_excerpt(out, source, diagnostic->span.start);
}

void diag_render(Buf *out, const Diagnostic *diagnostic) {
  render(out, diagnostic, "", "", "");
}

void diag_render_coloured(Buf *out, const Diagnostic *diagnostic) {
  static const char *const COLOURS[] = {
      [SEVERITY_ERROR] = "\033[31m", [SEVERITY_WARNING] = "\033[35m", [SEVERITY_NOTE] = "\033[36m"};
  render(out, diagnostic, "\033[1m", COLOURS[diagnostic->severity], "\033[0m");
}
