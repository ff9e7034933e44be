/* The pipeline for OCaml: parse, resolve, find and transform the sites, splice. */
#include "frontends/ml/job.h"

bool ml_deforest(const Source *source, const MlOptions *options, MlEdits *edits,
                 Diagnostics *diagnostics) {
  MlJob *job = NEW(MlJob);
  job->audience = options->audience;
  MlInput *input = &job->input;
  input->names = names_new();
  input->options = options;
  input->file = (options->is_interface ? ml_parse_interface : ml_parse_implementation)(
      input->names, source, diagnostics);
  if (!input->file)
    return false;
  if (!options->is_interface) {
    ml_resolve_input(input, diagnostics);
    job->lowerer = ml_lowerer_new(input);
    ml_find_sites(job);
    ml_keep_types(job);
    ml_keep_uses(job);
    ml_explain(job, diagnostics);
  }
  *edits = ml_splice(job);
  return !diag_failed(diagnostics);
}
