/* What a program says besides its equations. Every declaration is a keyword and a line of words.
 * The layer that a keyword belongs to reads its words, and reports what is wrong with them. */
#ifndef EQS_CORE_DECLARATION_H
#define EQS_CORE_DECLARATION_H

#include "eqs/base/diag.h"
#include "eqs/core/term.h"

/* X(identifier, spelling, stays, form). One that does not stay is used up by elaboration. */
#define KEYWORDS(X)                                                                                \
  X(EXTENDS, "extends", false, "extends \"FILE\"...")                                              \
  X(ASPECT, "aspect", false, "aspect NAME PARAMETER...")                                           \
  X(END, "end", false, "end")                                                                      \
  X(USE, "use", false, "use ASPECT ATTRIBUTE...")                                                  \
  X(COPY, "copy", false, "copy ATTRIBUTE [on NAME...]")                                            \
  X(COLLECT, "collect", false, "collect ATTRIBUTE OPERATOR [UNIT] [on NAME...]")                   \
  X(CHAIN, "chain", false, "chain BEFORE AFTER [on NAME...]")                                      \
  X(TYPE, "type", true, "type NAME = ALTERNATIVE | ...")                                           \
  X(INPUT, "input", true, "input TYPE")                                                            \
  X(ATTRIBUTE, "attribute", true, "attribute NAME...: TYPE [on TYPE...]")                          \
  X(ORDER, "order", true, "order EARLIER < LATER...")                                              \
  X(BARRIER, "barrier", true, "barrier NAME...")                                                   \
  X(PHASE, "phase", true, "phase NAME: MEMBER...")                                                 \
  X(COMMUTE, "commute", false, "commute BEFORE AFTER")

typedef enum {
#define X(identifier, spelling, stays, form) KEYWORD_##identifier,
  KEYWORDS(X)
#undef X
} Keyword;

bool keyword_stays(Keyword keyword);
bool keyword_find(const char *spelling, Keyword *found);

/* A sign is an operator, `=`, `|` or `:`. A group is words in parentheses. */
typedef enum { WORD_NAME, WORD_SIGN, WORD_LITERAL, WORD_VARIABLE, WORD_GROUP } WordKind;

typedef struct Word Word;
typedef VEC(const Word *) Words;

struct Word {
  WordKind kind;
  Span span;
  union {
    Name name; /* Or the sign. */
    Literal literal;
    const Variable *variable;
    Words parts;
  };
};

typedef struct {
  Keyword keyword;
  Words words;
  Name constructor; /* If a word is a variable, the one that it follows; otherwise NULL. */
  Span span;
} Declaration;
typedef VEC(const Declaration *) Declarations;

/* On one line, without the constructor. */
void print_declaration(Buf *out, const Declaration *declaration);

/* Reads the words of a declaration from left to right. Only its first fault is reported. */
typedef struct {
  const Declaration *declaration;
  const Source *source;
  Diagnostics *diagnostics;
  int next;
  bool failed;
} WordReader;

/* NULL at the end, and after a fault. */
const Word *words_peek(const WordReader *reader);
/* Takes the next word if it is this name or sign. */
bool words_skip(WordReader *reader, const char *spelling);
/* Takes a word of this kind. NULL after reporting that `wanted`, such as "a type", is missing. */
const Word *words_take(WordReader *reader, WordKind kind, const char *wanted);
/* The same for a name that an attribute can have. */
const Word *words_take_attribute(WordReader *reader);
/* Reports that `wanted` is missing at the next word, and shows the declaration's form. */
void words_expected(WordReader *reader, const char *wanted);
void words_fault(WordReader *reader, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Reports any word that is left. False if the reader has met a fault. */
bool words_finish(WordReader *reader);

#endif
