/* The pipeline for OCaml: parse, resolve, find and transform the sites, splice. */
#include "frontends/ml/job.h"
#include "frontends/ml/models/embedded.h"

#include <ctype.h>

/* "list_labels" models ListLabels. */
static const char *module_of(const char *file) {
  Buf name = {0};
  for (const char *at = file; *at; at++)
    if (*at != '_')
      buf_char(&name, at == file || at[-1] == '_' ? (char)toupper((unsigned char)*at) : *at);
  return buf_text(&name);
}

static void resolve(MlInput *input, Diagnostics *diagnostics) {
  MlResolveOptions *options = NEW(MlResolveOptions);
  options->assume_stdlib = input->options->assume_stdlib;
  options->diagnostics = diagnostics;
  VEC_APPEND(options->folders, input->options->folders);
  for (const MlModelFile *file = ML_MODEL_FILES; file->name; file++) {
    const Source *source = source_new(mem_format("<%s.ml>", file->name), file->text, file->length);
    VEC_PUSH(options->models, ((MlModel){module_of(file->name), source}));
  }
  VEC_EACH (i, input->options->models)
    VEC_PUSH(options->models, ((MlModel){NULL, input->options->models.at[i]}));
  VEC_EACH (i, options->models)
    VEC_PUSH(input->models, options->models.at[i].source);
  input->resolution = ml_resolve(input->names, input->file, options);
}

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
    resolve(input, diagnostics);
    job->lowerer = ml_lowerer_new(input);
    ml_find_sites(job);
    ml_keep_types(job);
    ml_keep_uses(job);
    ml_explain(job, diagnostics);
  }
  *edits = ml_splice(job);
  return !diag_failed(diagnostics);
}
