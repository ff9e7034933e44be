/* The log: diagnostics, as the library's callers see them. */
#include "frontends/api/api.h"
#include "frontends/json/json.h"

static const Diagnostic EXHAUSTED = {.severity = SEVERITY_ERROR, .message = "out of memory"};

static void *make_log(void *arguments, Diagnostics *diagnostics) {
  (void)arguments, (void)diagnostics;
  return API_NEW(EqsLog);
}

EqsLog *eqs_log_new(void) {
  return api_run(make_log, NULL, NULL);
}

int eqs_log_count(const EqsLog *log) {
  return log ? log->diagnostics.count + log->is_exhausted : 0;
}

EqsMessage eqs_log_message(const EqsLog *log, int index) {
  static const EqsSeverity SEVERITIES[] = {
      [SEVERITY_ERROR] = EQS_ERROR, [SEVERITY_WARNING] = EQS_WARNING, [SEVERITY_NOTE] = EQS_NOTE};
  if (!log || index < 0 || index >= eqs_log_count(log))
    return (EqsMessage){0};
  Diagnostic found = index < log->diagnostics.count ? log->diagnostics.at[index] : EXHAUSTED;
  return (EqsMessage){SEVERITIES[found.severity], found.message,
                      api_position(found.source, found.span)};
}

typedef struct {
  const EqsLog *log;
  EqsFormat format;
  bool is_coloured;
} Printing;

static void *print_log(void *arguments, Diagnostics *diagnostics) {
  const Printing *printing = arguments;
  Diagnostics all = {0};
  VEC_APPEND(all, printing->log->diagnostics);
  if (printing->log->is_exhausted)
    VEC_PUSH(all, EXHAUSTED);
  Buf text = {0};
  if (printing->format == EQS_FORMAT_TEXT) {
    VEC_EACH (i, all)
      (printing->is_coloured ? diag_render_coloured : diag_render)(&text, &all.at[i]);
  } else if (printing->format == EQS_FORMAT_JSON) {
    Json *document = json_document("diagnostics");
    json_put(document, "diagnostics", json_diagnostics(&all));
    json_write(&text, document);
  } else {
    return api_no_format("a log", printing->format, diagnostics);
  }
  return api_text(&text);
}

EqsText *api_print_log(const EqsLog *log, EqsFormat format, bool is_coloured) {
  return log ? api_run(print_log, &(Printing){log, format, is_coloured}, NULL) : NULL;
}

EqsText *eqs_log_print(const EqsLog *log, EqsFormat format) {
  return api_print_log(log, format, false);
}
