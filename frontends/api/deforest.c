/* Deforestation of OCaml text. */
#include "frontends/ml/deforest.h"
#include "eqs/base/file.h"
#include "frontends/api/api.h"

enum { TAIL_MOD_CONS_OCAML = 414 };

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
  options->audience = (Audience){given->observer.step, .context = given->observer.context};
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
  MlVerdicts verdicts = {0};
  MlOptions options = {.is_interface = file_has_extension(source->path, ".mli"),
                       .verdicts = &verdicts};
  MlEdits edits = {0};
  if (!read_options(&job->options, &options, diagnostics) ||
      !ml_deforest(source, &options, &edits, diagnostics))
    return NULL;
  Buf edited = {0}, text = {0}, diff = {0};
  ml_apply_edits(&edited, source, edits);
  /* Line directives are for the compiler, which takes neither a mark nor UTF-16. */
  Encoding encoding = options.line_directives ? (Encoding){0} : source->saved.encoding;
  if (!encoding_encode(&text, encoding, buf_text(&edited), edited.length))
    return api_refuse(diagnostics, "the output cannot be written in %s, as the input is",
                      encoding.wide);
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
