/* Diagnostics are values: the library collects them and the caller decides how to show them. */
#ifndef EQS_BASE_DIAG_H
#define EQS_BASE_DIAG_H

#include "eqs/base/buf.h"
#include "eqs/base/source.h"

#include <stdbool.h>

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
  Severity severity;
  const Source *source; /* NULL when the message has no position. */
  Span span;
  const char *message;
} Diagnostic;

typedef VEC(Diagnostic) Diagnostics;

void diag_report(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                 const char *format, ...) PRINTF_LIKE(5, 6);
#define diag_error(diagnostics, ...) diag_report(diagnostics, SEVERITY_ERROR, __VA_ARGS__)
#define diag_warning(diagnostics, ...) diag_report(diagnostics, SEVERITY_WARNING, __VA_ARGS__)
#define diag_note(diagnostics, ...) diag_report(diagnostics, SEVERITY_NOTE, __VA_ARGS__)

bool diag_failed(const Diagnostics *diagnostics);
/* "error", "warning" or "note". */
const char *diag_severity_name(Severity severity);
/* `file:line:column: error: message`, then the line and a caret. Columns count from 1 here. */
void diag_render(Buf *out, const Diagnostic *diagnostic);
/* The same for a terminal: the place is bold, and the severity has its colour. */
void diag_render_coloured(Buf *out, const Diagnostic *diagnostic);
/* Only the line and the caret. */
void diag_render_excerpt(Buf *out, const Source *source, int offset);

#endif
