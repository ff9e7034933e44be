/* Deforestation, of equations and of OCaml text. */
#include "frontends/ml/deforest.h"
#include "eqs/base/file.h"
#include "eqs/schedule/close.h"
#include "eqs/schedule/flatten.h"
#include "frontends/api/api.h"
#include "transform/driver.h"

enum { TAIL_MOD_CONS_OCAML = 414 };

/* Passes the optimizer's steps on to the caller's observer, as text. */
typedef struct {
  EqsObserver observer;
  Viewer *viewer;
} Relay;

static void relay_step(void *context, const char *step, Attribute *changed) {
  const Relay *relay = context;
  const char *equations = flatten_view(relay->viewer, changed);
  if (equations)
    relay->observer.step(relay->observer.context, step, equations);
}

static void relay_ocaml_step(void *context, const ClosedProgram *program, const char *step,
                             Attribute *changed) {
  Relay *relay = context;
  relay->viewer = relay->viewer ? relay->viewer : flatten_viewer(program);
  relay_step(relay, step, changed);
}

typedef struct {
  const Program *program;
  Relay relay;
} EquationsJob;

static void *deforest_equations(void *arguments, Diagnostics *diagnostics) {
  EquationsJob *job = arguments;
  ClosedProgram *closed = close_program(job->program, diagnostics);
  TransformOptions options = {.passes = PASS_ALL, .context = &job->relay};
  if (closed && job->relay.observer.step) {
    options.observe = relay_step;
    job->relay.viewer = flatten_viewer(closed);
  }
  bool changed = closed && transform_program(closed, &options);
  return api_program(changed ? flatten_program(closed) : job->program);
}

EqsProgram *eqs_deforest(const EqsProgram *program, const EqsObserver *observer, EqsLog *log) {
  if (!program)
    return NULL;
  EquationsJob job = {program->program, {.observer = observer ? *observer : (EqsObserver){0}}};
  return api_run(deforest_equations, &job, log);
}

typedef struct {
  EqsSource source;
  EqsOcamlOptions options;
} OcamlJob;

/* False after an error. */
static bool read_options(const EqsOcamlOptions *given, MlOptions *options,
                         Diagnostics *diagnostics) {
  if (given->version && given->version < EQS_OLDEST_OCAML)
    diag_error(diagnostics, NULL, (Span){0}, "%d is not a version of OCaml from %d on",
               given->version, EQS_OLDEST_OCAML);
  options->assume_stdlib = given->assume_stdlib;
  options->assume_pure = given->assume_pure;
  options->stack_guard = !given->no_stack_guard;
  options->tail_mod_cons = given->version >= TAIL_MOD_CONS_OCAML;
  options->explain = given->explain;
  options->line_directives = given->line_directives;
  options->observe = given->observer.step ? relay_ocaml_step : NULL;
  for (int i = 0; i < given->folder_count; i++)
    VEC_PUSH(options->folders, mem_format("%s", given->folders[i]));
  for (int i = 0; i < given->model_count; i++)
    VEC_PUSH(options->models, api_source(given->models[i], diagnostics));
  return !diag_failed(diagnostics);
}

static const EqsSite *sites_of(const Source *source, MlVerdicts verdicts) {
  EqsSite *sites = NEW_ARRAY(EqsSite, verdicts.count);
  VEC_EACH (i, verdicts) {
    const MlVerdict *verdict = &verdicts.at[i];
    sites[i] = (EqsSite){.position = api_position(source, verdict->span),
                         .fused = verdict->fused,
                         .guarded = verdict->guarded,
                         .removed = verdict->removed.at,
                         .removed_count = verdict->removed.count,
                         .reason = verdict->reason,
                         .detail = verdict->detail,
                         .advice = verdict->advice};
  }
  return sites;
}

static void *deforest_ocaml(void *arguments, Diagnostics *diagnostics) {
  const OcamlJob *job = arguments;
  const Source *source = api_source(job->source, diagnostics);
  if (!source)
    return NULL;
  Relay relay = {.observer = job->options.observer};
  MlVerdicts verdicts = {0};
  MlOptions options = {.is_interface = file_has_extension(source->path, ".mli"),
                       .verdicts = &verdicts,
                       .context = &relay};
  MlEdits edits = {0};
  if (!read_options(&job->options, &options, diagnostics) ||
      !ml_deforest(source, &options, &edits, diagnostics))
    return NULL;
  Buf text = {0}, diff = {0};
  ml_apply_edits(&text, source, edits);
  if (job->options.diff)
    ml_show_edits(&diff, source, edits);
  const EqsSite *sites = sites_of(source, verdicts);
  EqsRewrite *rewrite = API_NEW(EqsRewrite);
  *rewrite = (EqsRewrite){
      {buf_text(&text), text.length}, {buf_text(&diff), diff.length}, sites, verdicts.count};
  return rewrite;
}

EqsRewrite *eqs_deforest_ocaml(EqsSource source, const EqsOcamlOptions *options, EqsLog *log) {
  return api_run(deforest_ocaml, &(OcamlJob){source, options ? *options : (EqsOcamlOptions){0}},
                 log);
}
