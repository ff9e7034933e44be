/* The parser's messages. Only the first error of a file is reported. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_ERRORS_H
#define EQS_FRONTENDS_ML_SYNTAX_ERRORS_H

#include "frontends/ml/syntax/parser.h"

typedef VEC(int) MlTokenKinds;

void ml_fail(MlParser *parser, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void ml_fail_too_deep(MlParser *parser, Span span);
/* `expected` holds every token that could have come in place of `found`. */
void ml_fail_unexpected(MlParser *parser, MlToken found, MlTokenKinds expected);
/* The text of `span` between backquotes, cut short if it is long. */
const char *ml_quote(const MlParser *parser, Span span);

#endif
