/* The state that the scanner, the grammar and the node builders share while one file is read. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_PARSER_H
#define EQS_FRONTENDS_ML_SYNTAX_PARSER_H

#include "frontends/ml/syntax/parse.h"

typedef struct {
  int kind;
  Span span;
} MlToken;

typedef struct {
  Names *names;
  MlFile *file;
  Diagnostics *diagnostics;
  bool failed; /* After the first error no token is read and nothing more is reported. */

  void *scanner;
  int start_token;      /* Says which kind of file follows; 0 once it has been handed over. */
  int offset;           /* Of the next byte to scan. */
  int token_end;        /* Of the last token. */
  VEC(MlToken) openers; /* The brackets, `begin`s and so on that are still open. */

  Span comment; /* The `(*` of the outermost open comment. */
  int comment_depth;
  Span quote; /* The `{id|` or `{%name id|` of the open quoted string. */
} MlParser;

#endif
