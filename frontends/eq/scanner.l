/* The tokens of the `.eq` language. A variable is one token. Line ends matter only in an export
 * list or a declaration. Keywords are names here: the grammar tells them by their place. */
%top{
#include "frontends/eq/grammar.tab.h"

#include <string.h>
}

%option reentrant bison-bridge bison-locations prefix="eq_" extra-type="Reader *"
%option 8bit never-interactive nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%{
#define YYSTYPE EQ_STYPE
#define YYLTYPE Span
#define YY_DECL static int scan(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
  *yylloc = (Span){yyextra->offset, yyextra->offset + (int)yyleng};                                \
  yyextra->offset = yylloc->end;

#define FAULT(...) (reader_fault(yyextra, *yylloc, __VA_ARGS__), TOKEN_EQ_error)
#define NAMED(token)                                                                               \
  (yylval->name = name_of_bytes(yyextra->table->names, yytext, (size_t)yyleng), (token))
%}

BLANK     [ \t\f]
COMMENT   #[^\n\r]*
ARROW     "->"|"\xe2\x86\x92"
SELF      "@"|"\xce\xb1"
LETTER    [A-Za-z0-9_']
INTEGER   -?[0-9]+
EXPONENT  [eE][-+]?[0-9]+
STRING    \"([^"\\\n]|\\.)*

%%

<<EOF>>         { return yyextra->is_in_line ? TOKEN_LINE_END : TOKEN_END; }
\r?\n|\r        { if (yyextra->is_in_line) return TOKEN_LINE_END; }
{BLANK}+|{COMMENT} {}

[A-Za-z_]{LETTER}* { return NAMED(TOKEN_NAME); }
[A-Za-z_]{LETTER}*"."({LETTER}|".")* {
                  int length = (int)strcspn(yytext, ".");
                  Name name = name_of_bytes(yyextra->table->names, yytext, (size_t)length);
                  if (VEC_FIND(yyextra->parameters, name) < 0) {
                    yyless(length);
                    yyextra->offset = yylloc->end = yylloc->start + length;
                    return NAMED(TOKEN_NAME);
                  }
                  const Term *parameter = reader_bare_term(yyextra, name, *yylloc);
                  yylval->variable = read_steps(yyextra, parameter->variable, *yylloc, length);
                  return yylval->variable ? TOKEN_VARIABLE : TOKEN_EQ_error;
                }
[-+*/]"."?|[<>]"="?|"<>"|[&^] { return NAMED(TOKEN_OPERATOR); }
"="             { return NAMED(TOKEN_EQUALS); }
{ARROW}         { return TOKEN_ARROW; }
"("             { return TOKEN_OPEN; }
")"             { return TOKEN_CLOSE; }
";"             { return yyextra->is_in_line ? TOKEN_LINE_END : TOKEN_SEMICOLON; }
[|:]            { return NAMED(TOKEN_SIGN); }

{SELF}({LETTER}|".")* {
                  yylval->variable = read_variable(yyextra, *yylloc);
                  return yylval->variable ? TOKEN_VARIABLE : TOKEN_EQ_error;
                }

{INTEGER}       { return read_integer(yyextra, *yylloc, &yylval->literal) ? TOKEN_LITERAL
                                                                          : TOKEN_EQ_error; }
{INTEGER}("."[0-9]*)?{EXPONENT}?|"-infinity" {
                  yylval->literal = read_float(yyextra, *yylloc);
                  return TOKEN_LITERAL;
                }
({INTEGER}|"-infinity")({LETTER}|".")* { return FAULT("%s is not a number",
                                                      reader_quote(yyextra, *yylloc)); }

{STRING}\"      { return read_string(yyextra, *yylloc, &yylval->literal) ? TOKEN_LITERAL
                                                                         : TOKEN_EQ_error; }
{STRING}\\?     { return FAULT("this string is not closed on its line"); }

[\xc2-\xf4][\x80-\xbf]*|. { return FAULT("%s", source_stray(yyextra->source, yylloc->start)); }

%%

void *eq_alloc(yy_size_t size, yyscan_t scanner) {
  (void)scanner;
  return mem_alloc(size);
}

/* Flex grows only its stack of buffers and buffers that it owns; we have one, of our own. */
void *eq_realloc(void *old, yy_size_t size, yyscan_t scanner) {
  (void)old, (void)size, (void)scanner;
  return NULL;
}

void eq_free(void *memory, yyscan_t scanner) {
  (void)memory, (void)scanner;
}

void reader_start(Reader *reader) {
  /* Flex rescans a token at each NUL in it, so it gets a copy without any. The values of tokens
   * that may hold one are taken from the source. */
  size_t length = (size_t)reader->source->length;
  char *copy = mem_alloc_bytes(length + 2);
  for (size_t i = 0; i < length; i++)
    copy[i] = reader->source->text[i] ? reader->source->text[i] : '\1';
  copy[length] = copy[length + 1] = '\0';
  eq_lex_init_extra(reader, &reader->scanner);
  eq__scan_buffer(copy, length + 2, reader->scanner);
}

int reader_next(Reader *reader, EQ_STYPE *value, Span *span) {
  int token = reader->gave_up ? TOKEN_END : scan(value, span, reader->scanner);
  /* What is missing at the end of a line or of the text is missing right after the last token. */
  if (token == TOKEN_END || token == TOKEN_LINE_END)
    *span = (Span){reader->token_end, reader->token_end};
  reader->token_end = span->end;
  reader->last_token = token;
  return token;
}
