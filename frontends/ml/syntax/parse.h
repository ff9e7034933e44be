/* Reads OCaml implementations and interfaces: the syntax of 4.13 and the additions up to 5.3. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_PARSE_H
#define EQS_FRONTENDS_ML_SYNTAX_PARSE_H

#include "eqs/base/diag.h"
#include "frontends/ml/syntax/ast.h"

/* No tree is deeper than this, so a pass may recurse on it under mem_run_deep. Each link of a
 * chain of `let`, `;` or operators is a level; the items of a list or of a file are not. */
enum { ML_NESTING_LIMIT = 250000 };

/* `# line "file"`: the text from `offset`, which starts the next line, is line `line` of `file`. */
typedef struct {
  Span span; /* The directive, without its line end. */
  int offset;
  int line;
  const char *file; /* As written between the quotes. */
} MlLineDirective;

typedef struct {
  const Source *source;
  bool is_interface;
  MlItems items;
  VEC(MlLineDirective) directives; /* In order. */
  VEC(Span) comments;              /* The outermost ones, in order. */
} MlFile;

/* NULL after reporting the first error. Call them under mem_run_deep. */
const MlFile *ml_parse_implementation(Names *names, const Source *source, Diagnostics *diagnostics);
const MlFile *ml_parse_interface(Names *names, const Source *source, Diagnostics *diagnostics);

#endif
