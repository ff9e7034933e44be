/* The commands' messages: where the library's diagnostics meet standard error. */
#include "frontends/cli/cli.h"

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
  terminal_stop_progress();
  bool is_coloured = message_format == EQS_FORMAT_TEXT && terminal_takes_colour(stderr);
  EqsText *text = api_print_log(&pending, message_format, is_coloured);
  fputs(text ? text->bytes : "eqs: error: out of memory\n", stderr);
  eqs_free(text);
  pending = (EqsLog){0};
}

void cli_remark(const char *format, ...) {
  if (message_format == EQS_FORMAT_JSON)
    return;
  terminal_stop_progress();
  cli_close_log();
  va_list arguments;
  va_start(arguments, format);
  fputs(mem_vformat(format, arguments), stderr);
  va_end(arguments);
}

int cli_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  diag_error(&pending.diagnostics, NULL, (Span){0}, "%s", mem_vformat(format, arguments));
  va_end(arguments);
  return CLI_FAULT;
}
