/* The pipeline for OCaml: parse, resolve, find and transform the sites, splice. */
#include "frontends/ml/job.h"

typedef struct {
  const Source *source;
  const MlOptions *options;
  Quarantine quarantine;
  bool tries_nothing;
  /* Of the latest run. */
  const MlJob *job;
  MlEdits edits;
  Diagnostics diagnostics;
} Pipeline;

static void run_pipeline(void *data) {
  Pipeline *pipeline = data;
  const MlOptions *options = pipeline->options;
  pipeline->diagnostics = (Diagnostics){0};
  MlJob *job = NEW(MlJob);
  *job = (MlJob){.input = {.names = names_new(), .options = options},
                 .audience = options->audience,
                 .quarantine = &pipeline->quarantine,
                 .tries_nothing = pipeline->tries_nothing};
  pipeline->job = job;
  MlInput *input = &job->input;
  input->file = (options->is_interface ? ml_parse_interface : ml_parse_implementation)(
      input->names, pipeline->source, &pipeline->diagnostics);
  if (!input->file)
    return;
  if (!options->is_interface) {
    ml_resolve_input(input, &pipeline->diagnostics);
    job->lowerer = ml_lowerer_new(input);
    ml_find_sites(job);
    ml_keep_types(job);
    ml_keep_uses(job);
  }
  pipeline->edits = ml_splice(job, &pipeline->diagnostics);
}

bool ml_deforest(const Source *source, const MlOptions *options, MlEdits *edits,
                 Diagnostics *diagnostics) {
  Pipeline *pipeline = NEW(Pipeline);
  *pipeline = (Pipeline){.source = source, .options = options};
  const char *fault = quarantine_run(&pipeline->quarantine, run_pipeline, pipeline);
  if (fault) {
    diag_warning(diagnostics, NULL, (Span){0}, "%s", quarantine_warning(source->path, fault));
    pipeline->tries_nothing = true;
    run_pipeline(pipeline);
  }
  VEC_APPEND(*diagnostics, pipeline->diagnostics);
  if (!pipeline->job->input.file)
    return false;
  ml_explain(pipeline->job, diagnostics);
  *edits = pipeline->edits;
  return !diag_failed(diagnostics);
}
