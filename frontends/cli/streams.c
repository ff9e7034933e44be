/* The commands' input, output and messages: where the library's diagnostics meet the terminal. */
#include "frontends/cli/cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The state of standard error: the messages that it has yet to show, and in which format. */
static EqsLog pending;
static EqsFormat message_format;

EqsLog *cli_log(void) {
  return &pending;
}

void cli_log_as(EqsFormat format) {
  message_format = format;
}

void cli_close_log(void) {
  if (!eqs_log_count(&pending))
    return;
  EqsText *text = eqs_log_print(&pending, message_format);
  fputs(text ? text->bytes : "eqs: error: out of memory\n", stderr);
  eqs_free(text);
  pending = (EqsLog){0};
}

void cli_remark(const char *format, ...) {
  if (message_format == EQS_FORMAT_JSON)
    return;
  cli_close_log();
  va_list arguments;
  va_start(arguments, format);
  fputs(mem_vformat(format, arguments), stderr);
  va_end(arguments);
}

int cli_report(const Diagnostics *diagnostics) {
  VEC_APPEND(pending.diagnostics, *diagnostics);
  return diag_failed(diagnostics) ? CLI_FAULT : CLI_DONE;
}

int cli_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  diag_error(&pending.diagnostics, NULL, (Span){0}, "%s", mem_vformat(format, arguments));
  va_end(arguments);
  return CLI_FAULT;
}

const char *cli_language_of(const char *path) {
  if (!path)
    return NULL;
  if (file_has_extension(path, ".ml") || file_has_extension(path, ".mli"))
    return "ml";
  return file_has_extension(path, ".eq") || file_has_extension(path, ".json") ? "eq" : NULL;
}

const Source *cli_read(const char *path) {
  return strcmp(path, "-") == 0
             ? file_read_descriptor(STDIN_FILENO, "<stdin>", &pending.diagnostics)
             : file_read(path, &pending.diagnostics);
}

EqsSource cli_source(const Source *source) {
  return (EqsSource){source->path, source->text, (size_t)source->length};
}

EqsProgram *cli_load(const char *path) {
  const Source *source = cli_read(path);
  return source ? eqs_parse(cli_source(source), &pending) : NULL;
}

int cli_flush(void) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return CLI_DONE;
  int error = errno;
  clearerr(stdout);
  return cli_error("cannot write standard output: %s", strerror(error));
}

int cli_write_text(const char *path, const EqsText *text) {
  if (!text)
    return CLI_FAULT;
  if (!path || strcmp(path, "-") == 0) {
    fwrite(text->bytes, 1, text->length, stdout);
    return cli_flush();
  }
  return file_replace(path, text->bytes, text->length, &pending.diagnostics) ? CLI_DONE : CLI_FAULT;
}

int cli_write(const char *path, const Buf *text) {
  return cli_write_text(path, &(EqsText){buf_text(text), text->length});
}

int cli_write_json(const char *path, Json *document) {
  Buf text = {0};
  json_write(&text, document);
  return cli_write(path, &text);
}

const char *cli_output_file(const CliArguments *arguments) {
  const char *output = cli_value(arguments, "-o");
  return name_is(output, "-") ? NULL : output;
}

int cli_write_program(const CliArguments *arguments, const EqsProgram *program) {
  return cli_write_text(cli_value(arguments, "-o"),
                        eqs_print(program, cli_output_format(arguments), &pending));
}
