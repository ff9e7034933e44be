/* The commands' input and output. */
#include "frontends/cli/cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char *cli_language_of(const char *path) {
  if (!path)
    return NULL;
  if (file_has_extension(path, ".ml") || file_has_extension(path, ".mli"))
    return "ml";
  return file_has_extension(path, ".eq") || file_has_extension(path, ".json") ? "eq" : NULL;
}

const Source *cli_read(const char *path) {
  return strcmp(path, "-") == 0
             ? file_read_descriptor(STDIN_FILENO, "<stdin>", &cli_log()->diagnostics)
             : file_read(path, &cli_log()->diagnostics);
}

EqsSource cli_source(const Source *source) {
  return (EqsSource){source->path, source->saved.bytes, source->saved.length};
}

EqsProgram *cli_load(const char *path) {
  const Source *source = cli_read(path);
  return source ? eqs_parse(cli_source(source), cli_log()) : NULL;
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
  terminal_stop_progress(); /* A path may name the terminal too. */
  if (!path || strcmp(path, "-") == 0) {
    fwrite(text->bytes, 1, text->length, stdout);
    return cli_flush();
  }
  return file_replace(path, text->bytes, text->length, &cli_log()->diagnostics) ? CLI_DONE
                                                                                : CLI_FAULT;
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
                        eqs_print(program, cli_output_format(arguments), cli_log()));
}
