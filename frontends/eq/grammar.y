/* The grammar of `.eq` programs. A program is a flat list of items, so that after an error the
 * parser starts again at the next one; an equation joins the latest constructor. A variable before
 * `=` is the token LEFT and a name before `->` is HEAD, so no broken term swallows an item.
 * A name is a keyword only where an item starts and no arrow follows, so none is reserved. */
%require "3.6"
%define api.pure full
%define api.prefix {eq_}
%define api.token.prefix {TOKEN_}
%define api.location.type {Span}
%define parse.error custom
%locations
%expect 0
%param {Reader *reader}

%code requires {
#include "frontends/eq/reader.h"

#include <ctype.h>
#include <string.h>
}

%code provides {
int reader_next(Reader *reader, EQ_STYPE *value, Span *span);
}

%code {
#define YYMALLOC mem_alloc
#define YYFREE(memory) ((void)(memory))
#define YYMAXDEPTH (4 * EQ_NESTING_LIMIT)
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
  ((whole) = (Span){(count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end,                   \
                    YYRHSLOC(parts, count).end})

static int eq_lex(EQ_STYPE *value, Span *span, Reader *reader);
static void eq_error(const Span *span, Reader *reader, const char *message);
static bool recover(Reader *reader, int token, Span span);
static const Word *word_new(Word word);
}

%union {
  Name name;
  Literal literal;
  const Variable *variable;
  const Term *term;
  Terms terms;
  Keyword keyword;
  const Word *word;
  Words words;
}

%token END 0
%token <name> NAME HEAD OPERATOR EQUALS SIGN
%token <keyword> KEYWORD
%token <literal> LITERAL
%token <variable> VARIABLE LEFT
%token EXPORT REQUIRE LINE_END ARROW OPEN CLOSE SEMICOLON

%type <name> head sign
%type <term> term bare_term
%type <terms> operands arguments
%type <word> word
%type <words> words

%%

program: items { reader_finish(reader); } ;

items: %empty | items item ;

/* An item cannot go on from NAME or VARIABLE. Their rules only say what is missing. */
item:
  EXPORT exports LINE_END  { reader_accept(reader, @$); }
| KEYWORD words LINE_END   { reader_add_declaration(reader, $1, $2, @$); }
| HEAD ARROW               { reader_start_block(reader, $1, @1); }
| LEFT parameters EQUALS term { reader_add_equation(reader, $1, $4, @$); }
| REQUIRE term             { reader_add_equation(reader, NULL, $2, @$); }
| NAME ARROW
| VARIABLE EQUALS
| SEMICOLON
| error                    {
                             if (!recover(reader, yychar, yylloc))
                               yyclearin;
                             yyerrok;
                             (void)yynerrs;
                           }
;

exports:
  NAME          { program_add_export(reader->program, $1, @1); }
| exports NAME  { program_add_export(reader->program, $2, @2); }
;

words:
  %empty      { $$ = (Words){0}; }
| words word  { $$ = $1; VEC_PUSH($$, $2); }
;

word:
  NAME              { $$ = word_new((Word){WORD_NAME, @$, .name = $1}); }
| sign              { $$ = word_new((Word){WORD_SIGN, @$, .name = $1}); }
| LITERAL           { $$ = word_new((Word){WORD_LITERAL, @$, .literal = $1}); }
| VARIABLE          { $$ = word_new((Word){WORD_VARIABLE, @$, .variable = $1}); }
| OPEN words CLOSE  { $$ = word_new((Word){WORD_GROUP, @$, .parts = $2}); }
;

sign: OPERATOR | EQUALS | SIGN ;

parameters: %empty | parameters NAME { reader_add_parameter(reader, $2, @2); } ;

term: bare_term { VEC_PUSH(reader->subterms, @1); $$ = $1; } ;

bare_term:
  VARIABLE                  { $$ = term_variable(reader->table, $1); }
| LITERAL                   { $$ = term_literal(reader->table, $1); }
| NAME                      { if (!($$ = reader_bare_term(reader, $1, @1))) YYERROR; }
| OPEN arguments CLOSE      { $$ = term_build(reader->table, UNIT_MARK, $2); }
| OPEN head operands CLOSE  { $$ = term_apply(reader->table, $2, $3); }
;

head: NAME | OPERATOR | EQUALS ;

arguments:
  VARIABLE        {
                    VEC_PUSH(reader->subterms, @1);
                    $$ = (Terms){0};
                    VEC_PUSH($$, term_variable(reader->table, $1));
                  }
| arguments term  { $$ = $1; VEC_PUSH($$, $2); }
;

operands:
  %empty         { $$ = (Terms){0}; }
| operands term  { $$ = $1; VEC_PUSH($$, $2); }
;

%%

/* Whether the next token after `offset` starts with `text`. */
static bool is_next(const Reader *reader, int offset, const char *text) {
  const char *next = reader->source->text + offset;
  for (next += strspn(next, " \t\r\f\n"); *next == '#'; next += strspn(next, " \t\r\f\n"))
    next += strcspn(next, "\n\r");
  return strncmp(next, text, strlen(text)) == 0;
}

static bool starts_line(const Reader *reader, Span span) {
  int gap = span.start - reader->previous.end;
  const char *blanks = reader->source->text + reader->previous.end;
  return gap > 0 && (memchr(blanks, '\n', gap) || memchr(blanks, '\r', gap));
}

/* Whether `=` follows a variable, with only the names of parameters between. */
static bool is_defined(const Reader *reader, int offset) {
  const char *text = reader->source->text;
  bool may_have_names = !reader->open.count && reader->previous.kind != TOKEN_EQUALS &&
                        reader->previous.kind != TOKEN_REQUIRE;
  while (may_have_names &&
         (isalnum((unsigned char)text[offset]) || (text[offset] && strchr(" \t_'", text[offset]))))
    offset++;
  return is_next(reader, offset, "=");
}

static int name_token(Reader *reader, EQ_STYPE *value, Span span) {
  int before = reader->previous.kind;
  Keyword keyword;
  if (before != TOKEN_OPEN && (is_next(reader, span.end, "->") || is_next(reader, span.end, "→")))
    return TOKEN_HEAD;
  if (before == TOKEN_OPEN || reader->is_in_line || reader->is_in_left)
    return TOKEN_NAME;
  bool is_in_term = before == TOKEN_EQUALS || before == TOKEN_REQUIRE || reader->open.count;
  if (is_in_term && (!starts_line(reader, span) || VEC_FIND(reader->parameters, value->name) >= 0))
    return TOKEN_NAME;
  if (name_is(value->name, "export"))
    return TOKEN_EXPORT;
  if (name_is(value->name, "require"))
    return TOKEN_REQUIRE;
  if (!keyword_find(value->name, &keyword))
    return TOKEN_NAME;
  value->keyword = keyword;
  return TOKEN_KEYWORD;
}

/* A line goes on within parentheses, after `=`, and on either side of a bar. */
static bool is_soft_end(const Reader *reader, int token) {
  bool is_open = reader->open.count || reader->previous.kind == TOKEN_EQUALS ||
                 (reader->previous.kind == TOKEN_SIGN &&
                  reader->source->text[reader->previous.end - 1] == '|');
  return token == TOKEN_LINE_END && reader->offset < reader->source->length &&
         reader->source->text[reader->offset - 1] != ';' &&
         ((is_open && !reader->skipping) || is_next(reader, reader->offset, "|"));
}

static bool starts_item(int token) {
  return token == TOKEN_EXPORT || token == TOKEN_KEYWORD || token == TOKEN_REQUIRE ||
         token == TOKEN_HEAD || token == TOKEN_LEFT;
}

static int placed_token(Reader *reader, EQ_STYPE *value, Span *span) {
  reader->previous = (Token){reader->last_token, reader->token_end};
  int token = reader_next(reader, value, span);
  while (is_soft_end(reader, token))
    token = reader_next(reader, value, span);
  if (token == TOKEN_VARIABLE && is_defined(reader, span->end))
    token = TOKEN_LEFT;
  if (token == TOKEN_NAME)
    token = name_token(reader, value, *span);
  if (starts_item(token) || token == TOKEN_LINE_END)
    reader->is_in_line = token == TOKEN_EXPORT || token == TOKEN_KEYWORD;
  reader->is_in_left = token == TOKEN_LEFT || (reader->is_in_left && token == TOKEN_NAME);
  return reader->last_token = token;
}

static int next_token(Reader *reader, EQ_STYPE *value, Span *span) {
  int token = placed_token(reader, value, span);
  if (token == TOKEN_CLOSE && reader->open.count)
    reader->open.count--;
  if (token == TOKEN_OPEN)
    VEC_PUSH(reader->open, *span);
  if (reader->open.count <= EQ_NESTING_LIMIT)
    return token;
  reader->quiet_until = 0;
  reader_fault(reader, *span, "terms may nest at most %d deep", EQ_NESTING_LIMIT);
  reader->gave_up = true;
  return TOKEN_END;
}

/* Whether the parser can start again at the latest token. Outside parentheses, a name or a variable
 * at the start of a line is taken for an item with a fault of its own. */
static bool resumes(Reader *reader, int token, Span span) {
  if (token == TOKEN_ARROW)
    reader->block = NULL;
  reader->skipping =
      token != TOKEN_END && !starts_item(token) &&
      !((token == TOKEN_NAME || token == TOKEN_VARIABLE) && starts_line(reader, span) &&
        !reader->open.count && !reader->is_in_line && reader->previous.kind != TOKEN_EQUALS);
  if (!reader->skipping)
    reader->open.count = reader->subterms.count = reader->parameters.count = reader->quiet_until = 0;
  return !reader->skipping;
}

static int eq_lex(EQ_STYPE *value, Span *span, Reader *reader) {
  int token = next_token(reader, value, span);
  while (reader->skipping && !resumes(reader, token, *span))
    token = next_token(reader, value, span);
  return token;
}

/* Leaves the rest of a faulty item unread. True if `token`, which is in hand, starts the next. */
static bool recover(Reader *reader, int token, Span span) {
  reader->damaged = true;
  if (reader->quiet_until <= reader->token_end)
    reader->quiet_until = source_line(reader->source, reader->token_end).end;
  return resumes(reader, token, span);
}

static void eq_error(const Span *span, Reader *reader, const char *message) {
  reader_fault(reader, *span, "%s", message);
}

static const char EXPECTED_ARROW[] = "`->` after the constructor";

/* What the parser waits for, told from the tokens that it would accept. */
static const char *expectation(const yypcontext_t *context) {
  yysymbol_kind_t tokens[YYNTOKENS];
  bool accepts[YYNTOKENS] = {false};
  int count = yypcontext_expected_tokens(context, tokens, YYNTOKENS);
  for (int i = 0; i < count; i++)
    accepts[tokens[i]] = true;
  if (accepts[YYSYMBOL_SIGN])
    return accepts[YYSYMBOL_CLOSE] ? "`)`" : "the end of the line";
  if (accepts[YYSYMBOL_LITERAL])
    return accepts[YYSYMBOL_CLOSE] ? "a term or `)`" : "a term";
  if (accepts[YYSYMBOL_OPERATOR])
    return "a constructor or a primitive";
  if (accepts[YYSYMBOL_EQUALS])
    return "`=` after the variable";
  if (accepts[YYSYMBOL_ARROW])
    return EXPECTED_ARROW;
  if (accepts[YYSYMBOL_VARIABLE])
    return "an equation, a constructor or `export`";
  return "the name of an attribute";
}

static const char *finding(const Reader *reader, yysymbol_kind_t token, Span span) {
  if (token == YYSYMBOL_YYEOF || token == YYSYMBOL_LINE_END)
    return token == YYSYMBOL_YYEOF ? "the end of the input" : "the end of the line";
  if (token == YYSYMBOL_LEFT || token == YYSYMBOL_HEAD)
    return mem_format("the equation%s of %s", token == YYSYMBOL_HEAD ? "s" : "",
                      reader_quote(reader, span));
  return reader_quote(reader, span);
}

static int yyreport_syntax_error(const yypcontext_t *context, Reader *reader) {
  Span span = *yypcontext_location(context);
  yysymbol_kind_t token = yypcontext_token(context);
  const char *expected = expectation(context);
  reader_fault(reader, span, "expected %s, but found %s", expected, finding(reader, token, span));
  if (expected == EXPECTED_ARROW)
    reader->block = NULL; /* Whose equations follow is anyone's guess. */
  bool starts_next = token == YYSYMBOL_YYEOF || token == YYSYMBOL_LEFT || token == YYSYMBOL_HEAD ||
                     token == YYSYMBOL_SEMICOLON || token == YYSYMBOL_EXPORT ||
                     token == YYSYMBOL_KEYWORD || token == YYSYMBOL_REQUIRE ||
                     token == YYSYMBOL_LINE_END;
  if (starts_next && reader->open.count && !reader->gave_up)
    diag_note(reader->diagnostics, reader->source, VEC_LAST(reader->open),
              "this parenthesis is still open");
  return 0;
}

static const Word *word_new(Word word) {
  Word *copy = NEW(Word);
  *copy = word;
  return copy;
}
