/* Between the scanner and the grammar: the stream of tokens, and the values of words. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_TOKENS_H
#define EQS_FRONTENDS_ML_SYNTAX_TOKENS_H

#include "frontends/ml/syntax/grammar.tab.h"

/* Stops the parser; the error has been reported. */
enum { ML_TOKEN_FAULT = ML_TOKEN_ML_YYerror };

void ml_tokens_start(MlParser *parser);
int ml_next_token(ML_YYSTYPE *value, Span *span, MlParser *parser);

/* As the grammar declares it; NULL past the last token. */
const char *ml_token_name(int kind);
/* Whether the token is a keyword or a punctuation mark, so that its name is its text. */
bool ml_token_is_fixed(int kind);
/* The token that closes a bracket, a `begin` and so on; ML_TOKEN_FAULT for any other. */
int ml_token_closer(int kind);

/* The name written at `span`, with each accent that follows its letter composed with it. */
MlIdent ml_read_name(MlParser *parser, Span span);
/* The keyword or punctuation mark that is spelt `name`, if any; else `otherwise`. */
int ml_token_of(const MlParser *parser, Name name, int otherwise);

/* In scanner.l. */
void ml_scanner_start(MlParser *parser);
int ml_scan(ML_YYSTYPE *value, Span *span, void *scanner);

#endif
