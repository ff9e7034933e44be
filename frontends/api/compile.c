/* A program as a stand-alone evaluator in C. */
#include "eqs/codegen/evaluator.h"
#include "eqs/schedule/plain.h"
#include "eqs/schedule/visits/schedule.h"
#include "frontends/api/api.h"

#include <string.h>

typedef struct {
  const Program *program;
  const char *library;
} Compilation;

static void *compile(void *arguments, Diagnostics *diagnostics) {
  const Compilation *compilation = arguments;
  const char *library = compilation->library;
  if (library && strpbrk(library, "\"\\\n\r"))
    return api_refuse(diagnostics, "C cannot include a header named %s.h", library);
  NameList exported = program_exported(compilation->program);
  const Program *plain = plain_part(compilation->program, &exported, diagnostics);
  const Depends *depends = plain ? api_visitable(plain, diagnostics) : NULL;
  if (!depends)
    return NULL;
  if (schedule_repeats(depends, exported, SCHEDULE_MOST_RUN)) {
    diag_error(diagnostics, NULL, (Span){0},
               "the evaluator would be too large: its visits would repeat over %d actions",
               SCHEDULE_MOST_RUN);
    diag_note(diagnostics, NULL, (Span){0}, "`eqs eval` runs this program with the demand engine");
    return NULL;
  }
  Buf source = {0}, header = {0};
  evaluator_generate(depends, library ? library : "program", &source, library ? &header : NULL);
  EqsEvaluator *evaluator = API_NEW(EqsEvaluator);
  *evaluator =
      (EqsEvaluator){{buf_text(&source), source.length}, {buf_text(&header), header.length}};
  return evaluator;
}

EqsEvaluator *eqs_compile(const EqsProgram *program, const char *library, EqsLog *log) {
  return program ? api_run(compile, &(Compilation){program->program, library}, log) : NULL;
}
