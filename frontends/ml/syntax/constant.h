/* The values of literals. Each function takes the span of a token that the scanner has matched,
 * and reports what is wrong inside it, such as the escape `\300`. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_CONSTANT_H
#define EQS_FRONTENDS_ML_SYNTAX_CONSTANT_H

#include "frontends/ml/syntax/parser.h"

MlConstant *ml_read_integer(const MlParser *parser, Span span);
MlConstant *ml_read_float(const MlParser *parser, Span span);
MlConstant *ml_read_character(MlParser *parser, Span span);
MlConstant *ml_read_string(MlParser *parser, Span span);
/* `{id|contents|id}` */
MlConstant *ml_read_quoted_string(const MlParser *parser, Span span, Span contents);

MlConstant *ml_constant_negate(const MlConstant *number);

#endif
