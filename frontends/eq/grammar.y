/* The grammar of `.eq` programs. A program is a flat list of items, so that after an error the
 * parser starts again at the next one; an equation joins the latest constructor. A variable before
 * `=` is the token LEFT and a name before `->` is HEAD, so no broken term swallows an item. */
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
static void accept_item(Reader *reader, Span span);
static void start_block(Reader *reader, Name constructor, Span span);
static void add_equation(Reader *reader, const Variable *left, const Term *right, Span span);
static const Term *application(Reader *reader, Name head, Terms operands);
}

%union {
  Name name;
  Literal literal;
  const Variable *variable;
  const Term *term;
  Terms terms;
}

%token END 0
%token <name> NAME HEAD OPERATOR EQUALS
%token <literal> LITERAL
%token <variable> VARIABLE LEFT
%token EXPORT LINE_END ARROW OPEN CLOSE SEMICOLON

%type <name> head
%type <term> term bare_term
%type <terms> operands

%%

program: items { accept_item(reader, (Span){reader->token_end, reader->token_end}); } ;

items: %empty | items item ;

/* An item cannot go on from NAME or VARIABLE. Their rules only say what is missing. */
item:
  EXPORT exports LINE_END  { accept_item(reader, @$); }
| HEAD ARROW               { start_block(reader, $1, @1); }
| LEFT EQUALS term         { add_equation(reader, $1, $3, @$); }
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

term: bare_term { VEC_PUSH(reader->subterms, @1); $$ = $1; } ;

bare_term:
  VARIABLE                  { $$ = term_variable(reader->table, $1); }
| LITERAL                   { $$ = term_literal(reader->table, $1); }
| NAME                      {
                              Literal literal;
                              if (!read_bare_name(reader, @1, $1, &literal))
                                YYERROR;
                              $$ = term_literal(reader->table, literal);
                            }
| OPEN head operands CLOSE  { $$ = application(reader, $2, $3); }
;

head: NAME | OPERATOR | EQUALS ;

operands:
  %empty         { $$ = (Terms){0}; }
| operands term  { $$ = $1; VEC_PUSH($$, $2); }
;

%%

/* Whether the next token after `offset` starts with `text`. */
static bool is_next(const Reader *reader, int offset, const char *text) {
  const char *next = reader->source->text + offset;
  for (next += strspn(next, " \t\r\f\n"); *next == '#'; next += strspn(next, " \t\r\f\n"))
    next += strcspn(next, "\n");
  return strncmp(next, text, strlen(text)) == 0;
}

static int next_token(Reader *reader, EQ_STYPE *value, Span *span) {
  reader->previous = (Token){reader->last_token, reader->token_end};
  int token = reader_next(reader, value, span);
  bool heads_term = reader->previous.kind == TOKEN_OPEN;
  if (token == TOKEN_VARIABLE && is_next(reader, span->end, "="))
    return TOKEN_LEFT;
  if (token == TOKEN_NAME && !heads_term &&
      (is_next(reader, span->end, "->") || is_next(reader, span->end, "→")))
    return TOKEN_HEAD;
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
  int gap = span.start - reader->previous.end;
  bool starts_line = gap > 0 && memchr(reader->source->text + reader->previous.end, '\n', gap);
  if (token == TOKEN_ARROW)
    reader->block = NULL;
  reader->skipping =
      token != TOKEN_END && token != TOKEN_EXPORT && token != TOKEN_HEAD && token != TOKEN_LEFT &&
      !((token == TOKEN_NAME || token == TOKEN_VARIABLE) && starts_line && !reader->open.count &&
        reader->previous.kind != TOKEN_EQUALS);
  if (!reader->skipping)
    reader->open.count = reader->subterms.count = reader->quiet_until = 0;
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

static void accept_item(Reader *reader, Span span) {
  if (reader->damaged)
    buf_format(&reader->unread, "%.*s\n", span.start - reader->accepted_end,
               reader->source->text + reader->accepted_end);
  reader->damaged = false;
  reader->accepted_end = span.end;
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
    return token == YYSYMBOL_YYEOF ? "the end of the input" : "the end of the list";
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
                     token == YYSYMBOL_SEMICOLON || token == YYSYMBOL_EXPORT;
  if (starts_next && reader->open.count && !reader->gave_up)
    diag_note(reader->diagnostics, reader->source, VEC_LAST(reader->open),
              "this parenthesis is still open");
  return 0;
}

static void start_block(Reader *reader, Name constructor, Span span) {
  reader->block = program_add_block(reader->program, constructor, span);
  accept_item(reader, span);
}

static void add_equation(Reader *reader, const Variable *left, const Term *right, Span span) {
  if (reader->block) {
    program_add_equation(reader->program, reader->block, left, right, span)->subterms =
        reader->subterms;
    accept_item(reader, span);
  } else {
    if (!reader->faults)
      reader_fault(reader, span,
                   "an equation must follow a constructor, as in `nil -> @.size = 0`");
    reader->damaged = true;
  }
  reader->subterms = (Spans){0};
}

static const Term *application(Reader *reader, Name head, Terms operands) {
  Prim prim;
  return prim_find(head, &prim) ? term_prim(reader->table, prim, operands)
                                : term_build(reader->table, head, operands);
}
