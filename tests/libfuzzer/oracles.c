/* What every call of the library is held to. */
#include "tests/libfuzzer/target.h"

#include "eqs/base/fault.h"
#include "frontends/ml/syntax/parse.h"
#include "tests/libfuzzer/wrap.h"

#include <stdio.h>
#include <stdlib.h>

static VEC(void *) handles;
static EqsLog *last_log;

void require(bool holds, const char *claim, const char *evidence) {
  if (holds)
    return;
  fprintf(stderr, "%s\nFINDING: it is false that %s\n", evidence ? evidence : "", claim);
  abort();
}

/* The product would contain it, and go on. */
void WRAP(fault_raise)(FaultKind kind, const char *what) {
  require(false, kind == FAULT_BUG ? "the invariants hold" : "memory suffices", what);
}

EqsLog *next_log(void) {
  last_log = eqs_log_new();
  VEC_PUSH(handles, last_log);
  return last_log;
}

static const char *rendered(const Diagnostics *diagnostics) {
  Buf text = {0};
  VEC_EACH (i, *diagnostics) {
    const Diagnostic *message = &diagnostics->at[i];
    Span span = message->span;
    require(!message->source ||
                (0 <= span.start && span.start <= span.end && span.end <= message->source->length),
            "a message lies within its source", message->message);
    diag_render(&text, message);
  }
  return buf_text(&text);
}

bool judged(bool succeeded) {
  const char *messages = rendered(&last_log->diagnostics);
  require(succeeded || diag_failed(&last_log->diagnostics), "a failure comes with an error",
          messages);
  if (last_log->diagnostics.count)
    eqs_free(eqs_log_print(last_log, EQS_FORMAT_JSON));
  return succeeded;
}

void *held(void *handle) {
  VEC_PUSH(handles, handle);
  judged(handle);
  return handle;
}

void *needed(void *handle, const char *claim, const char *evidence) {
  if (!held(handle))
    require(false, claim,
            mem_format("%s\n%s", evidence ? evidence : "", rendered(&last_log->diagnostics)));
  return handle;
}

void release_handles(void) {
  while (handles.count)
    eqs_free(VEC_POP(handles));
}

EqsSource named(const char *name, EqsSource source) {
  source.name = name;
  return source;
}

EqsSource source_of(const char *name, const EqsText *text) {
  return (EqsSource){name, text->bytes, text->length};
}

static const EqsProgram *read_back(const EqsProgram *program, EqsFormat format, const char *name) {
  const EqsText *text = needed(eqs_print(program, format, next_log()), "a program prints", NULL);
  const EqsProgram *again =
      needed(eqs_parse(source_of(name, text), next_log()), "what is printed parses", text->bytes);
  require(again->program->declarations.count == program->program->declarations.count,
          "the declarations read back", text->bytes);
  return again;
}

void require_reads_back(const EqsProgram *program) {
  const Program *first = program->program;
  require(program_equal(first, read_back(program, EQS_FORMAT_TEXT, "printed.eq")->program),
          "the text reads back equal", NULL);
  bool may_reorder = false; /* JSON lists the conditions after the equations. */
  VEC_EACH (i, first->blocks)
    may_reorder |= first->blocks.at[i]->conditions > 0;
  const Program *second = read_back(program, EQS_FORMAT_JSON, "printed.json")->program;
  require(may_reorder || program_equal(first, second), "the JSON reads back equal", NULL);
}

void require_ocaml(const EqsText *text) {
  Diagnostics faults = {0};
  const Source *source = api_source(source_of("output.ml", text), &faults);
  if (!ml_parse_implementation(names_new(), source, &faults))
    require(false, "the output is OCaml", mem_format("%s\n%s", text->bytes, rendered(&faults)));
}
