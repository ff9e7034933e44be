#include "frontends/ml/input.h"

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

void ml_resolve_input(MlInput *input, Diagnostics *diagnostics) {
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

MlLocation ml_location(const MlInput *input, int offset) {
  const MlFile *file = input->file;
  Position position = source_position(file->source, offset);
  int before = 0; /* How many directives are. */
  for (int most = file->directives.count; before < most;) {
    int middle = before + (most - before) / 2;
    if (file->directives.at[middle].offset <= offset)
      before = middle + 1;
    else
      most = middle;
  }
  if (!before)
    return (MlLocation){NULL, position.line, position.column};
  const MlLineDirective *directive = &file->directives.at[before - 1];
  long long lines = position.line - source_position(file->source, directive->offset).line;
  return (MlLocation){directive->file, directive->line + lines, position.column};
}

const MlValue *ml_variable_of(const MlInput *input, const MlPattern *pattern) {
  const MlPattern *variable = ml_plain_variable(pattern);
  return variable ? ml_value_of_pattern(input->resolution, variable) : NULL;
}

const char *ml_value_title(const MlValue *value) {
  return value->path ? value->path : value->name;
}
