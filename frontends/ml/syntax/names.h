/* Names as text. The tree holds an operator without its parentheses and a raw identifier without
 * its `\#`; these functions put them back. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_NAMES_H
#define EQS_FRONTENDS_ML_SYNTAX_NAMES_H

#include "frontends/ml/syntax/ast.h"

/* In every version of OCaml, which `effect` is not. `_` and `mod` count. */
bool ml_is_keyword(const char *word);
/* Whether every version of OCaml takes it as a variable, as it stands. */
bool ml_is_identifier(const char *name);

/* A field, a label, or a tag without its backquote. */
const char *ml_word_text(const char *name);
/* As an expression, after a qualifier such as "" or "List.". */
const char *ml_value_text(const char *qualifier, const char *name);
const char *ml_constructor_text(const char *qualifier, const char *name);

/* `A.B(C).d`, with its last name as the tree has it. */
const char *ml_long_name_text(const MlLongName *path);
/* "List." of the path `List.map`. */
const char *ml_qualifier(const MlLongName *path);
/* A value's path as an expression. */
const char *ml_path_text(const MlLongName *path);

#endif
