/* The way into the library, and its handles. */
#include "frontends/api/api.h"

#include "eqs/base/fault.h"
#include "eqs/base/file.h"
#include "eqs/core/check.h"

#include <string.h>

typedef struct {
  ApiJob *job;
  void *arguments, *result;
  EqsLog *log;
  Diagnostics diagnostics;
} Call;

static void run_job(void *data) {
  Call *call = data;
  call->result = call->job(call->arguments, &call->diagnostics);
}

static void run_call(void *data) {
  Call call = *(Call *)data; /* The collector does not look at the caller's frame. */
  const char *fault = fault_contain(FAULT_BUG, run_job, &call);
  if (fault)
    diag_error(&call.diagnostics, NULL, (Span){0}, "an internal fault; please report it: %s",
               fault);
  if (call.log)
    VEC_APPEND(call.log->diagnostics, call.diagnostics);
  ((Call *)data)->result = call.result;
}

void *api_run(ApiJob *job, void *arguments, EqsLog *log) {
  Call call = {job, arguments, .log = log};
  if (!host_run(run_call, &call) && log)
    log->is_exhausted = true;
  return call.result;
}

void eqs_free(void *handle) {
  host_release(handle);
}

EqsProgram *api_program(const Program *program) {
  if (!program)
    return NULL;
  EqsProgram *handle = API_NEW(EqsProgram);
  handle->program = program;
  return handle;
}

EqsText *api_text(const Buf *text) {
  EqsText *handle = API_NEW(EqsText);
  *handle = (EqsText){buf_text(text), text->length};
  return handle;
}

EqsPosition api_position(const Source *source, Span span) {
  if (!source)
    return (EqsPosition){0};
  Position start = source_position(source, span.start), end = source_position(source, span.end);
  return (EqsPosition){source->path, start.line, start.column + 1, end.line, end.column + 1};
}

const Source *api_source(EqsSource source, Diagnostics *diagnostics) {
  const char *name = mem_format("%s", source.name ? source.name : "<text>");
  size_t length = source.text && !source.length ? strlen(source.text) : source.length;
  if (source.text && length <= SOURCE_LARGEST)
    return file_decode(name, mem_string(source.text, length), length, diagnostics);
  return api_refuse(diagnostics, "cannot read %s: %s", name,
                    source.text ? "it is too long" : "its text is NULL");
}

void *api_refuse(Diagnostics *diagnostics, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  diag_error(diagnostics, NULL, (Span){0}, "%s", mem_vformat(format, arguments));
  va_end(arguments);
  return NULL;
}

bool api_read_asked(const Program *program, const char *const *attributes, int count,
                    NameList *asked, Diagnostics *diagnostics) {
  for (int i = 0; i < count; i++) {
    if (!attributes || !attributes[i])
      return api_refuse(diagnostics, "the name of an attribute is NULL");
    if (!check_asked(program, attributes[i], diagnostics))
      return false;
    VEC_PUSH(*asked, program_name(program, attributes[i]));
  }
  return true;
}

void *api_no_format(const char *what, EqsFormat format, Diagnostics *diagnostics) {
  return api_refuse(diagnostics, "%s cannot be printed %s", what,
                    format == EQS_FORMAT_DOT ? "as DOT" : "in this format");
}
