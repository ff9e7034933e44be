/* Transformations of equations: one that the caller names, or all of them. */
#include "eqs/schedule/closing/join.h"
#include "frontends/api/api.h"
#include "frontends/eq/choice.h"

typedef struct {
  const Program *program;
  const char *pass;
  Audience audience;
} PassJob;

/* Whether the choice names an attribute that only the kept part has. */
static bool is_aimed_aside(Split split, const Choice *choice) {
  Name name = choice->attribute.name;
  return name && split.kept && program_is_synthesized(split.kept, name) &&
         !program_is_synthesized(split.plain, name);
}

static const Program *transform_plain(const Program *program, const Choice *choice,
                                      Audience audience, Diagnostics *diagnostics) {
  Split split = plain_split(program, diagnostics);
  if (!split.plain)
    return program;
  if (is_aimed_aside(split, choice)) {
    diag_warning(diagnostics, choice->source, choice->attribute.span,
                 "nothing changes: only what is left alone can need `%s`", choice->attribute.name);
    return program;
  }
  const Program *result = transform_chosen(split.plain, choice, audience, diagnostics);
  if (result == split.plain)
    return program;
  return result && split.kept ? join_parts(program, split, result) : result;
}

static void *run_pass(void *arguments, Diagnostics *diagnostics) {
  const PassJob *job = arguments;
  const Source *source = api_source((EqsSource){"<pass>", job->pass, 0}, diagnostics);
  Choice choice;
  if (!source || !eq_parse_choice(source, job->program->table, &choice, diagnostics))
    return NULL;
  return api_program(transform_plain(job->program, &choice, job->audience, diagnostics));
}

EqsProgram *eqs_transform(const EqsProgram *program, const char *pass, const EqsObserver *observer,
                          EqsLog *log) {
  if (!program)
    return NULL;
  PassJob job = {program->program, pass, {0}};
  if (observer)
    job.audience = (Audience){.step = observer->step, .context = observer->context};
  return api_run(run_pass, &job, log);
}

EqsProgram *eqs_deforest(const EqsProgram *program, const EqsObserver *observer, EqsLog *log) {
  return eqs_transform(program, "deforest", observer, log);
}
