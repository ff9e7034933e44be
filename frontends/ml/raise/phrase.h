/* Pieces of OCaml text that know how tightly they bind, so that they get the parentheses they need
 * and no others. */
#ifndef EQS_FRONTENDS_ML_RAISE_PHRASE_H
#define EQS_FRONTENDS_ML_RAISE_PHRASE_H

#include "eqs/base/doc.h"
#include "eqs/core/prim.h"
#include "frontends/ml/input.h"

/* Loosest first. */
typedef enum {
  LEVEL_SEQUENCE,
  LEVEL_OPEN, /* let, match, fun */
  LEVEL_IF,
  LEVEL_ASSIGN,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_COMPARE,
  LEVEL_APPEND,
  LEVEL_CONS,
  LEVEL_ADD,
  LEVEL_MULTIPLY,
  LEVEL_POWER,
  LEVEL_APPLY,
  LEVEL_PREFIX, /* !x */
  LEVEL_ATOM,
} Level;

/* What the phrase would swallow if that came next. */
typedef enum {
  ENDING_CLOSED,
  ENDING_DOT, /* A number takes a dot, and a constructor a dot or an argument. */
  ENDING_SEMICOLON,
  ENDING_BAR,
} Ending;

typedef struct {
  const Doc *doc;
  Level level;
  Ending ending;
} Phrase;
typedef VEC(Phrase) Phrases;
typedef VEC(const Doc *) Docs;

Phrase phrase_atom(const char *text);
/* Whether it is an atom with just this text. */
bool phrase_is(Phrase phrase, const char *text);
const Doc *phrase_parenthesized(Phrase phrase);
/* The text, in parentheses if it binds less tightly than `level`. */
const Doc *phrase_at(Phrase phrase, Level level);
/* The text, fit to have a dot or an argument after it. */
const Doc *phrase_head(Phrase phrase);
const Doc *phrase_joined(Docs docs, const char *separator);
/* `open` a `separator` b `close`, on one line or one item a line. */
Phrase phrase_enclosed(const char *open, Docs items, const char *separator, const char *close);
Phrase phrase_constraint(Phrase value, const char *type);
Phrase phrase_tuple(Phrases items);
Phrase phrase_literal(Literal literal, const char *spelling);
Phrase phrase_apply(Phrase function, Phrases arguments);
/* `argument` holds one phrase, or none. */
Phrase phrase_construct(const char *constructor, Phrases argument);
/* A named function on its arguments, in the notation that is usual for that name. */
Phrase phrase_call(const MlSpelling *name, Phrases arguments);
Phrase phrase_assignment(const Doc *place, Phrase value);
Phrase phrase_infix(const char *symbol, Phrase left, Phrase right);
/* `head = value`, where `head` starts with `let` or `and`. */
const Doc *phrase_definition(const Doc *head, Phrase value);
/* `definitions in body` */
Phrase phrase_let(const Doc *definitions, Phrase body);
Phrase phrase_sequence(Phrase first, Phrase second);
/* Without `else` if `no` has no text. */
Phrase phrase_if(Phrase test, Phrase yes, Phrase no);
Phrase phrase_match(const char *keyword, Phrase subject, Docs patterns, Phrases bodies);
Phrase phrase_fun(const Doc *parameters, Phrase body);
/* Source text, whose lines keep their indentation among themselves. */
const Doc *phrase_source(const Source *source, Span span);

#endif
