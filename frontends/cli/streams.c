/* The commands' input, output and messages: where the library's diagnostics meet the terminal. */
#include "frontends/cli/cli.h"

#include "eqs/base/file.h"
#include "frontends/eq/parse.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int cli_report(const Diagnostics *diagnostics) {
  Buf text = {0};
  VEC_EACH (i, *diagnostics)
    diag_render(&text, &diagnostics->at[i]);
  fputs(buf_text(&text), stderr);
  return diag_failed(diagnostics) ? CLI_FAULT : CLI_DONE;
}

int cli_error(const char *format, ...) {
  Diagnostics diagnostics = {0};
  va_list arguments;
  va_start(arguments, format);
  diag_error(&diagnostics, NULL, (Span){0}, "%s", mem_vformat(format, arguments));
  va_end(arguments);
  return cli_report(&diagnostics);
}

bool cli_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcmp(dot, extension) == 0;
}

const Source *cli_read(const char *path) {
  Diagnostics diagnostics = {0};
  const Source *source = strcmp(path, "-") == 0
                             ? file_read_descriptor(STDIN_FILENO, "<stdin>", &diagnostics)
                             : file_read(path, &diagnostics);
  cli_report(&diagnostics);
  return source;
}

Program *cli_read_program(const char *path) {
  if (cli_has_extension(path, ".ml") || cli_has_extension(path, ".mli")) {
    cli_error("%s is OCaml, but this command reads equations (.eq)", path);
    return NULL;
  }
  const Source *source = cli_read(path);
  if (!source)
    return NULL;
  Diagnostics diagnostics = {0};
  Program *program = eq_parse_program(source, &diagnostics);
  cli_report(&diagnostics);
  return program;
}

int cli_flush(void) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return CLI_DONE;
  int error = errno;
  clearerr(stdout);
  return cli_error("cannot write standard output: %s", strerror(error));
}

int cli_write(const char *path, const Buf *text) {
  if (!path || strcmp(path, "-") == 0) {
    fwrite(buf_text(text), 1, text->length, stdout);
    return cli_flush();
  }
  Diagnostics diagnostics = {0};
  file_replace(path, buf_text(text), text->length, &diagnostics);
  return cli_report(&diagnostics);
}
