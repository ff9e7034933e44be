/* What the scanner, the grammar and the reader of ground terms share. Private to frontends/eq/. */
#ifndef EQS_FRONTENDS_EQ_READER_H
#define EQS_FRONTENDS_EQ_READER_H

#include "frontends/eq/parse.h"
#include "frontends/eq/unit.h"

typedef struct {
  int kind, end;
} Token;

typedef struct {
  const Source *source;
  Diagnostics *diagnostics;
  TermTable *table;
  void *scanner;
  int offset;     /* The end of the last thing scanned. */
  int token_end;  /* The end of the last token. */
  int last_token; /* Its kind. */
  int faults;     /* Syntax errors so far. */
  bool gave_up;   /* The scanner yields nothing more. */

  /* For programs only. */
  Unit *unit;
  Program *program;    /* That of the unit, or of its open aspect. */
  Block *block;        /* The one that equations now join; NULL if that is not known. */
  Spans open;          /* The parentheses not yet closed. */
  Spans subterms;      /* Of the right side being read, */
  NameList parameters; /* and the names that it may use. */
  bool is_in_left;     /* Between a variable and its `=`. */
  bool is_in_line; /* An export list or a declaration is being read, so a line end is a token. */

  /* For going on after an error in a program. */
  Token previous;   /* The one before the last. */
  bool skipping;    /* Tokens are dropped until an item starts. */
  int quiet_until;  /* A fault before this offset is part of one that has been reported. */
  int accepted_end; /* The end of the last item that joined the program. */
  bool damaged;     /* Something since then did not. */
  Buf unread;       /* All such text. */
} Reader;

/* scanner.l */
void reader_start(Reader *reader);

/* items.c */
void reader_accept(Reader *reader, Span span);
void reader_start_block(Reader *reader, Name constructor, Span span);
/* Without a left side, it is a condition. */
void reader_add_equation(Reader *reader, const Variable *left, const Term *right, Span span);
void reader_add_parameter(Reader *reader, Name name, Span span);
/* A parameter, `nan` or `infinity`. NULL after a syntax error. */
const Term *reader_bare_term(Reader *reader, Name name, Span span);
void reader_add_declaration(Reader *reader, Keyword keyword, Words words, Span span);
void reader_finish(Reader *reader);

/* tokens.c. Each function that can fail reports a syntax error and returns false or NULL. */
void reader_fault(Reader *reader, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* The text of a token, quoted and cut short for a message. */
const char *reader_quote(const Reader *reader, Span span);
bool read_integer(Reader *reader, Span span, Literal *literal);
Literal read_float(const Reader *reader, Span span);
bool read_string(Reader *reader, Span span, Literal *literal);
/* A name that stands where a term must: `nan` or `infinity`. */
bool read_bare_name(Reader *reader, Span span, Name name, Literal *literal);
const Variable *read_variable(Reader *reader, Span span);
/* The steps that follow the first `skipped` bytes, which spell `variable`. */
const Variable *read_steps(Reader *reader, const Variable *variable, Span span, int skipped);

#endif
