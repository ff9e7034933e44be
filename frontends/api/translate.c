/* Programs as OCaml. The other way is `eqs_parse`. */
#include "frontends/ml/translate.h"
#include "eqs/schedule/plain.h"
#include "frontends/api/api.h"

static void *print_ocaml(void *arguments, Diagnostics *diagnostics) {
  Buf text = {0};
  const Program *program = *(const Program **)arguments;
  NameList exported = program_exported(program);
  const Program *plain = plain_part(program, &exported, diagnostics);
  return plain && ml_from_equations(&text, plain, diagnostics) ? api_text(&text) : NULL;
}

EqsText *eqs_print_ocaml(const EqsProgram *program, EqsLog *log) {
  return program ? api_run(print_ocaml, &(const Program *){program->program}, log) : NULL;
}
