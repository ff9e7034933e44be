/* The grammar of `.eq` programs. A program is a flat list of items, so that after an error the
 * parser starts again at the next equation; an equation joins the latest constructor. */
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
%token <name> NAME OPERATOR EQUALS
%token <literal> LITERAL
%token <variable> VARIABLE
%token EXPORT LINE_END ARROW OPEN CLOSE SEMICOLON

%type <name> head
%type <term> term bare_term
%type <terms> operands

%%

program: %empty | program item ;

item:
  EXPORT exports LINE_END
| NAME ARROW            { start_block(reader, $1, @1); }
| VARIABLE EQUALS term  { add_equation(reader, $1, $3, @$); }
| SEMICOLON
| error                 { reader->open.count = reader->subterms.count = 0; (void)yynerrs; }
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

static int eq_lex(EQ_STYPE *value, Span *span, Reader *reader) {
  int token = reader_next(reader, value, span);
  if (token == TOKEN_CLOSE && reader->open.count)
    reader->open.count--;
  if (token == TOKEN_OPEN)
    VEC_PUSH(reader->open, *span);
  if (reader->open.count <= EQ_NESTING_LIMIT)
    return token;
  reader_fault(reader, *span, "terms may nest at most %d deep", EQ_NESTING_LIMIT);
  reader->gave_up = true;
  return TOKEN_END;
}

static void eq_error(const Span *span, Reader *reader, const char *message) {
  reader_fault(reader, *span, "%s", message);
}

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
    return "`->` after the constructor";
  if (accepts[YYSYMBOL_VARIABLE])
    return "an equation, a constructor or `export`";
  return "the name of an attribute";
}

static int yyreport_syntax_error(const yypcontext_t *context, Reader *reader) {
  Span span = *yypcontext_location(context);
  yysymbol_kind_t token = yypcontext_token(context);
  const char *found = reader_quote(reader, span);
  if (token == YYSYMBOL_YYEOF || token == YYSYMBOL_LINE_END)
    found = token == YYSYMBOL_YYEOF ? "the end of the input" : "the end of the list";
  reader_fault(reader, span, "expected %s, but found %s", expectation(context), found);
  bool starts_next = token == YYSYMBOL_YYEOF || token == YYSYMBOL_EQUALS ||
                     token == YYSYMBOL_SEMICOLON || token == YYSYMBOL_EXPORT;
  if (starts_next && reader->open.count && !reader->gave_up)
    diag_note(reader->diagnostics, reader->source, VEC_LAST(reader->open),
              "this parenthesis is still open");
  return 0;
}

static void start_block(Reader *reader, Name constructor, Span span) {
  reader->block = program_add_block(reader->program, constructor, span);
}

static void add_equation(Reader *reader, const Variable *left, const Term *right, Span span) {
  if (reader->block)
    program_add_equation(reader->program, reader->block, left, right, span)->subterms =
        reader->subterms;
  else if (!reader->faults)
    reader_fault(reader, span, "an equation must follow a constructor, as in `nil -> @.size = 0`");
  reader->subterms = (Spans){0};
}

static const Term *application(Reader *reader, Name head, Terms operands) {
  Prim prim;
  return prim_find(head, &prim) ? term_prim(reader->table, prim, operands)
                                : term_build(reader->table, head, operands);
}
