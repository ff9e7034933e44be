/* The tokens of OCaml, after the manual's lexical conventions. Keywords and punctuation are looked
 * up among the names that the grammar gives its tokens. A name may hold the letters of Latin-1, as
 * before OCaml 5.3, or those of Latin-9 in UTF-8, as since: no text can be read both ways. */
%top{
#include "eqs/base/utf8.h"
#include "frontends/ml/syntax/errors.h"
#include "frontends/ml/syntax/tokens.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
}

%option reentrant bison-bridge bison-locations prefix="ml_scanner_" extra-type="MlParser *"
%option full 8bit never-interactive nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%{
#define YYSTYPE ML_YYSTYPE
#define YYLTYPE Span
#define YY_DECL int ml_scan(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
  *yylloc = (Span){yyextra->offset, yyextra->offset + (int)yyleng};                                \
  yyextra->offset = yylloc->end;

#define FAULT(span, ...) (ml_fail(yyextra, span, __VA_ARGS__), ML_TOKEN_FAULT)
#define TEXT ml_quote(yyextra, *yylloc)
#define WORD(otherwise) word(yyextra, *yylloc, yylval, ML_TOKEN_##otherwise)
#define LITERAL(token, read) (yylval->ML_TOKEN_##token = read(yyextra, *yylloc), ML_TOKEN_##token)

static int word(MlParser *parser, Span span, YYSTYPE *value, int otherwise);
static int label(MlParser *parser, Span span, YYSTYPE *value);
static int stray(MlParser *parser, Span span);
static void add_directive(MlParser *parser, Span span);
static bool closes_quote(const MlParser *parser, Span closer);
static int quoted_token(MlParser *parser, Span *span, YYSTYPE *value);
%}

%x COMMENT QUOTED

NEWLINE     \r*\n
MORE        [\x80-\xbf]

LOWER_UTF8  \xc3[\x9f-\xb6\xb8-\xbf]|\xc5[\x93\xa1\xbe]
UPPER_UTF8  \xc3[\x80-\x96\x98-\x9e]|\xc5[\x92\xa0\xb8\xbd]|"\xe1\xba\x9e"
LOWER_PAIR  [aeiou]\xcc[\x80\x82]|[aeiouy]\xcc[\x81\x88]|[ano]\xcc\x83|a\xcc\x8a|[sz]\xcc\x8c|c\xcc\xa7
UPPER_PAIR  [AEIOU]\xcc[\x80\x82]|[AEIOUY]\xcc[\x81\x88]|[ANO]\xcc\x83|A\xcc\x8a|[SZ]\xcc\x8c|C\xcc\xa7
LOWER       [a-z_\xdf-\xf6\xf8-\xff]|{LOWER_UTF8}|{LOWER_PAIR}
UPPER       [A-Z\xc0-\xd6\xd8-\xde]|{UPPER_UTF8}|{UPPER_PAIR}
LETTER      {LOWER}|{UPPER}|[0-9']
ASCII_NAME  [A-Za-z_][A-Za-z_0-9']*

DECIMAL     [0-9][0-9_]*
HEX         0[xX][0-9A-Fa-f][0-9A-Fa-f_]*
INTEGER     {DECIMAL}|{HEX}|0[oO][0-7][0-7_]*|0[bB][01][01_]*
FLOAT       {DECIMAL}("."[0-9_]*)?([eE][-+]?{DECIMAL})?|{HEX}("."[0-9A-Fa-f_]*)?([pP][-+]?{DECIMAL})?

ESCAPE      \\([\\'" ntbr]|[0-9]{3}|o[0-7]{3}|x[0-9A-Fa-f]{2})
CHARACTER   '([^\\'\n\r]|{NEWLINE}|{ESCAPE})'
STRING      \"([^"\\]|\\(.|\n))*\"
DELIMITER   ([a-z_]|{LOWER_UTF8})*
EXTENSION   "%""%"?{ASCII_NAME}("."{ASCII_NAME})*
OPEN_QUOTE  "{"({EXTENSION}[ \t\f]*)?{DELIMITER}"|"

SYMBOL      [-!$%&*+./:<=>?@^|~]
DOT_SYMBOL  [-!$%&*+/:=>?@^|]
LET_SYMBOL  [-$&*+/<=>@^|]

%%

[ \t\f]+|{NEWLINE} {}
^"#"[ \t]*[0-9]+[ \t]*\"[^"\n\r]*\"[^\n\r]* { add_directive(yyextra, *yylloc); }

{LOWER}{LETTER}* { return WORD(LOWER); }
{UPPER}{LETTER}* { return WORD(UPPER); }
"\\#"{LOWER}{LETTER}* { WORD(LOWER); return ML_TOKEN_LOWER; }
[~?]("\\#")?{LOWER}{LETTER}*":" { return label(yyextra, *yylloc, yylval); }

{INTEGER}[G-Zg-z]? { return LITERAL(NUMBER, ml_read_integer); }
{FLOAT}[G-Zg-z]? { return LITERAL(NUMBER, ml_read_float); }
({INTEGER}|{FLOAT})[A-Za-z_0-9']+ { return FAULT(*yylloc, "%s is not a number", TEXT); }

{CHARACTER}     { return LITERAL(CHARACTER, ml_read_character); }
"'\\"[^#]       { return FAULT(*yylloc, "this character has an unknown escape, or is not closed"); }
{STRING}        { return LITERAL(STRING, ml_read_string); }
\"              { return FAULT(*yylloc, "this string is not closed"); }

"("|")"|"["|"]"|"{"|"}"|"[|"|"|]"|"{<"|">}"|"[<"|"[>"|"[""@"{1,3}|"[""%"{1,2} |
[`,'~?#]|":"[:=>]?|"."{1,2}|";"{1,2} { return WORD(FAULT); }
"!"|[!~?]({SYMBOL}|"#")+      { return WORD(PREFIX_OPERATOR); }
"#"({SYMBOL}|"#")+            { return WORD(HASH_OPERATOR); }
"**"{SYMBOL}*                 { return WORD(POWER_OPERATOR); }
[*/%]{SYMBOL}*                { return WORD(PRODUCT_OPERATOR); }
[-+]{SYMBOL}*                 { return WORD(SUM_OPERATOR); }
[@^]{SYMBOL}*                 { return WORD(CONCAT_OPERATOR); }
[=<>|&$]{SYMBOL}*             { return WORD(COMPARE_OPERATOR); }
"."{DOT_SYMBOL}{SYMBOL}*      { return WORD(DOT_OPERATOR); }
"let"{LET_SYMBOL}{DOT_SYMBOL}* { return WORD(LET_OPERATOR); }
"and"{LET_SYMBOL}{DOT_SYMBOL}* { return WORD(AND_OPERATOR); }

 /* Strings and characters keep their meaning in a comment, so that any code can be put in one. */
"(*"            { yyextra->comment = *yylloc; yyextra->comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
  "(*"          { yyextra->comment_depth++; }
  "*)"          { if (--yyextra->comment_depth == 0) {
                    VEC_PUSH(yyextra->file->comments, ml_span_join(yyextra->comment, *yylloc));
                    BEGIN(INITIAL);
                  }
                }
  {STRING}|{CHARACTER}|"''"|([^(*"'{A-Za-z_]|{ASCII_NAME})+ {}
  \"            { return FAULT(*yylloc, "this string, inside a comment, is not closed"); }
  <<EOF>>       { return FAULT(yyextra->comment, "this comment is not closed"); }
}

<INITIAL,COMMENT>{OPEN_QUOTE} { yyextra->quote = *yylloc; BEGIN(QUOTED); }
<COMMENT>. {}
<QUOTED>{
  "|"{DELIMITER}"}" { if (closes_quote(yyextra, *yylloc)) {
                    BEGIN(yyextra->comment_depth ? COMMENT : INITIAL);
                    if (!yyextra->comment_depth)
                      return quoted_token(yyextra, yylloc, yylval);
                  }
                }
  [^|]+|"|"     {}
  <<EOF>>       { return FAULT(yyextra->quote, "this string%s is not closed",
                               yyextra->comment_depth ? ", inside a comment," : ""); }
}

 /* A whole character, so that its first byte is not taken for a letter of Latin-1. */
[\xc2-\xdf]{MORE}|[\xe0-\xef]{MORE}{2}|[\xf0-\xf4]{MORE}{3}|. { return stray(yyextra, *yylloc); }

%%

/* All tokens with a name share one type of value. */
static int word(MlParser *parser, Span span, YYSTYPE *value, int otherwise) {
  value->ML_TOKEN_LOWER = ml_read_name(parser, span);
  return ml_token_of(parser, value->ML_TOKEN_LOWER.name, otherwise);
}

static int label(MlParser *parser, Span span, YYSTYPE *value) {
  const char *text = parser->file->source->text + span.start;
  Span name = {span.start + 1, span.end - 1};
  int kind = word(parser, name, value, ML_TOKEN_LOWER);
  bool is_name = kind == ML_TOKEN_LOWER || kind == ML_TOKEN_EFFECT || kind == ML_TOKEN_UNDERSCORE;
  if (!is_name && text[1] != '\\')
    ml_fail(parser, name, "the keyword %s cannot be a label", ml_quote(parser, name));
  return text[0] == '~' ? ML_TOKEN_LABEL : ML_TOKEN_OPTIONAL_LABEL;
}

/* A name may have taken the first byte of the character. */
static int stray(MlParser *parser, Span span) {
  const Source *source = parser->file->source;
  uint32_t code;
  if (span.start && utf8_decode(source->text + span.start - 1,
                                (size_t)(source->length - span.start) + 1, &code) > 1)
    span.start--;
  ml_fail(parser, span, "%s", source_stray(source, span.start));
  return ML_TOKEN_FAULT;
}

static void add_directive(MlParser *parser, Span span) {
  const Source *source = parser->file->source;
  char *rest;
  long long line = strtoll(source->text + span.start + 1, &rest, 10);
  if (line > INT_MAX)
    ml_fail(parser, span, "this line number is too large");
  const char *name = strchr(rest, '"') + 1;
  int offset = span.end + (int)strspn(source->text + span.end, "\r");
  offset += source->text[offset] == '\n';
  MlLineDirective directive = {span, offset, (int)line, mem_string(name, strcspn(name, "\""))};
  VEC_PUSH(parser->file->directives, directive);
}

/* The `name` of `{%name id|`; empty for `{id|`. */
static Span quote_extension(const MlParser *parser) {
  const char *text = parser->file->source->text;
  int start = parser->quote.start + 1;
  if (text[start] != '%')
    return (Span){start, start};
  start += (int)strspn(text + start, "%");
  return (Span){start, start + (int)strcspn(text + start, " \t\f|")};
}

/* Compares `|id}` with the end of the opening `id|`, in time that depends on the former only. */
static bool closes_quote(const MlParser *parser, Span closer) {
  const char *text = parser->file->source->text;
  int length = closer.end - closer.start - 2;
  int start = parser->quote.end - 1 - length;
  if (start <= parser->quote.start || memcmp(text + start, text + closer.start + 1, (size_t)length))
    return false;
  if (strchr("{ \t\f", text[start - 1]))
    return true;
  /* In `{%name|`, the name is no delimiter. */
  return length == 0 && quote_extension(parser).end == start;
}

/* `span` comes in as the closing delimiter and goes out as the whole token. */
static int quoted_token(MlParser *parser, Span *span, YYSTYPE *value) {
  Span contents = {parser->quote.end, span->start};
  *span = ml_span_join(parser->quote, *span);
  MlConstant *string = ml_read_quoted_string(parser, *span, contents);
  Span name = quote_extension(parser);
  if (name.start == name.end) {
    value->ML_TOKEN_STRING = string;
    return ML_TOKEN_STRING;
  }
  MlExpr *text = ml_implicit(EXPR(contents, CONSTANT, .constant = string));
  value->ML_TOKEN_QUOTED_EXTENSION =
      ml_attribute(*span, ml_read_name(parser, name), ml_expr_payload(text));
  return name.start - span->start == 2 ? ML_TOKEN_QUOTED_EXTENSION : ML_TOKEN_QUOTED_ITEM;
}

void *ml_scanner_alloc(yy_size_t size, yyscan_t scanner) {
  (void)scanner;
  return mem_alloc(size);
}

/* Flex grows only its stack of buffers and buffers that it owns; we have one, of our own. */
void *ml_scanner_realloc(void *old, yy_size_t size, yyscan_t scanner) {
  (void)old, (void)size, (void)scanner;
  return NULL;
}

void ml_scanner_free(void *memory, yyscan_t scanner) {
  (void)memory, (void)scanner;
}

void ml_scanner_start(MlParser *parser) {
  /* Flex rescans a token at each NUL in it, so it gets a copy without any. The values of tokens
   * are taken from the source. */
  const Source *source = parser->file->source;
  size_t length = (size_t)source->length;
  char *copy = memcpy(mem_alloc_bytes(length + 2), source->text, length);
  for (char *nul = copy; (nul = memchr(nul, '\0', length - (size_t)(nul - copy)));)
    *nul = '\1';
  copy[length] = copy[length + 1] = '\0';
  /* The source has counted lines that OCaml does not, even within a comment or a string. */
  int first_end = source->line_starts.count > 1 ? source->line_starts.at[1] - 1 : 0;
  if (source->text[first_end] == '\r')
    stray(parser, (Span){first_end, first_end + 1});
  ml_scanner_lex_init_extra(parser, &parser->scanner);
  ml_scanner__scan_buffer(copy, length + 2, parser->scanner);
}
