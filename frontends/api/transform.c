/* Transformations of equations: one that the caller names, or all of them. */
#include "frontends/api/api.h"
#include "frontends/eq/choice.h"

typedef struct {
  const Program *program;
  const char *pass;
  Audience audience;
} PassJob;

static void *run_pass(void *arguments, Diagnostics *diagnostics) {
  const PassJob *job = arguments;
  const Source *source = api_source((EqsSource){"<pass>", job->pass, 0}, diagnostics);
  Choice choice;
  if (!source || !eq_parse_choice(source, job->program->table, &choice, diagnostics))
    return NULL;
  return api_program(transform_chosen(job->program, &choice, job->audience, diagnostics));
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
