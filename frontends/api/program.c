/* Programs, from text and to text. */
#include "frontends/json/program.h"
#include "eqs/base/file.h"
#include "eqs/core/print.h"
#include "frontends/api/api.h"
#include "frontends/eq/parse.h"
#include "frontends/json/input.h"
#include "frontends/ml/translate.h"

static bool is_json(const Source *source) {
  return file_has_extension(source->path, ".json") ||
         (!file_has_extension(source->path, ".eq") && json_starts_document(source));
}

static void *parse(void *arguments, Diagnostics *diagnostics) {
  const Source *source = api_source(*(const EqsSource *)arguments, diagnostics);
  if (!source)
    return NULL;
  if (file_has_extension(source->path, ".mli"))
    return api_refuse(diagnostics, "%s is an interface, so it has no definitions", source->path);
  if (file_has_extension(source->path, ".ml"))
    return api_program(ml_to_equations(source, diagnostics));
  return api_program((is_json(source) ? json_read_program : eq_parse_program)(source, diagnostics));
}

static void *parse_ocaml(void *arguments, Diagnostics *diagnostics) {
  const Source *source = api_source(*(const EqsSource *)arguments, diagnostics);
  return source ? api_program(ml_to_equations(source, diagnostics)) : NULL;
}

EqsProgram *eqs_parse_ocaml(EqsSource source, EqsLog *log) {
  return api_run(parse_ocaml, &source, log);
}

EqsProgram *eqs_parse(EqsSource source, EqsLog *log) {
  return api_run(parse, &source, log);
}

typedef struct {
  const Program *program;
  EqsFormat format;
} Printing;

static void *print(void *arguments, Diagnostics *diagnostics) {
  const Printing *printing = arguments;
  Buf text = {0};
  if (printing->format == EQS_FORMAT_TEXT)
    print_program(&text, printing->program);
  else if (printing->format == EQS_FORMAT_JSON)
    json_write(&text, json_program(printing->program));
  else
    return api_no_format("a program", printing->format, diagnostics);
  return api_text(&text);
}

EqsText *eqs_print(const EqsProgram *program, EqsFormat format, EqsLog *log) {
  return program ? api_run(print, &(Printing){program->program, format}, log) : NULL;
}
