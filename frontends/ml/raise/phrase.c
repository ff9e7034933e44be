#include "frontends/ml/raise/phrase.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Phrase phrase_atom(const char *text) {
  return (Phrase){doc_text(text), LEVEL_ATOM, ENDING_CLOSED};
}

bool phrase_is(Phrase phrase, const char *text) {
  Buf written = {0};
  if (phrase.level == LEVEL_ATOM)
    doc_render(&written, phrase.doc, (Layout){.line_end = " "});
  return name_is(buf_text(&written), text);
}

static Phrase closed(const Doc *doc, Level level) {
  return (Phrase){doc, level, ENDING_CLOSED};
}

static const Doc *parenthesized(const Doc *doc) {
  return DOC(doc_text("("), doc_align(doc), doc_text(")"));
}

const Doc *phrase_parenthesized(Phrase phrase) {
  return parenthesized(phrase.doc);
}

const Doc *phrase_at(Phrase phrase, Level level) {
  return phrase.level < level ? parenthesized(phrase.doc) : phrase.doc;
}

const Doc *phrase_head(Phrase phrase) {
  return phrase.ending == ENDING_DOT ? parenthesized(phrase.doc) : phrase_at(phrase, LEVEL_PREFIX);
}

const Doc *phrase_joined(Docs docs, const char *separator) {
  Docs parts = {0};
  VEC_EACH (i, docs)
    VEC_PUSH(parts, i ? DOC(doc_text(separator), doc_line(), docs.at[i]) : docs.at[i]);
  return doc_concat(parts.at, (size_t)parts.count);
}

Phrase phrase_enclosed(const char *open, Docs items, const char *separator, const char *close) {
  return closed(
      doc_group(DOC(doc_text(open), doc_align(phrase_joined(items, separator)), doc_text(close))),
      LEVEL_ATOM);
}

Phrase phrase_constraint(Phrase value, const char *type) {
  return closed(parenthesized(DOC(value.doc, doc_format(" : %s", type))), LEVEL_ATOM);
}

Phrase phrase_tuple(Phrases items) {
  Docs docs = {0};
  VEC_EACH (i, items)
    VEC_PUSH(docs, phrase_at(items.at[i], LEVEL_OR));
  return phrase_enclosed("(", docs, ",", ")");
}

static const char *quoted(const char *bytes, size_t length) {
  Buf text = {0};
  buf_char(&text, '"');
  for (size_t i = 0; i < length; i++) {
    unsigned char byte = (unsigned char)bytes[i];
    if (byte == '"' || byte == '\\' || byte == '\n')
      buf_format(&text, "\\%c", byte == '\n' ? 'n' : byte);
    else if (byte < ' ' || byte > '~')
      buf_format(&text, "\\%03d", byte);
    else
      buf_char(&text, (char)byte);
  }
  buf_char(&text, '"');
  return buf_text(&text);
}

static const char *float_text(double real) {
  enum { EXACT_DIGITS = 17 };
  const char *text = NULL;
  for (int digits = EXACT_DIGITS - 2;
       !text || (digits <= EXACT_DIGITS && strtod(text, NULL) != real); digits++)
    text = mem_format("%.*g", digits, real);
  return strpbrk(text, ".e") ? text : mem_format("%s.", text);
}

/* It has no text if it is a float that no literal denotes. */
Phrase phrase_literal(Literal literal, const char *spelling) {
  if (literal.kind == LITERAL_STRING) {
    bool usable = spelling && !strchr(spelling, '\n') &&
                  literal.string.length <= strlen(spelling) &&
                  !memchr(literal.string.bytes, 0, literal.string.length);
    return phrase_atom(usable ? spelling : quoted(literal.string.bytes, literal.string.length));
  }
  if (!spelling && literal.kind == LITERAL_FLOAT && !isfinite(literal.real))
    return (Phrase){0};
  if (!spelling)
    spelling = literal.kind == LITERAL_FLOAT ? float_text(literal.real)
                                             : mem_format("%lld", (long long)literal.integer);
  return (Phrase){doc_text(spelling), spelling[0] == '-' ? LEVEL_COMPARE : LEVEL_ATOM, ENDING_DOT};
}

Phrase phrase_apply(Phrase function, Phrases arguments) {
  if (!arguments.count)
    return function;
  Docs parts = {0};
  VEC_EACH (i, arguments) {
    VEC_PUSH(parts, doc_fill_line());
    VEC_PUSH(parts, doc_group(phrase_at(arguments.at[i], LEVEL_PREFIX)));
  }
  return closed(doc_group(doc_align(DOC(phrase_head(function),
                                        doc_nest(2, doc_concat(parts.at, (size_t)parts.count))))),
                LEVEL_APPLY);
}

Phrase phrase_construct(const char *constructor, Phrases argument) {
  return argument.count ? phrase_apply(phrase_atom(constructor), argument)
                        : (Phrase){doc_text(constructor), LEVEL_ATOM, ENDING_DOT};
}

/* The level of an infix operator, or LEVEL_ATOM for any other name. */
static Level infix_level(const char *name) {
  static const struct {
    const char *name;
    Level level;
  } SPECIAL[] = {
      {":=", LEVEL_ASSIGN},    {"||", LEVEL_OR},         {"or", LEVEL_OR},
      {"&&", LEVEL_AND},       {"&", LEVEL_AND},         {"!=", LEVEL_COMPARE},
      {"::", LEVEL_CONS},      {"mod", LEVEL_MULTIPLY},  {"land", LEVEL_MULTIPLY},
      {"lor", LEVEL_MULTIPLY}, {"lxor", LEVEL_MULTIPLY}, {"lsl", LEVEL_POWER},
      {"lsr", LEVEL_POWER},    {"asr", LEVEL_POWER},
  };
  for (size_t i = 0; i < COUNT_OF(SPECIAL); i++)
    if (name_is(name, SPECIAL[i].name))
      return SPECIAL[i].level;
  if (name[0] == '*' && name[1] == '*')
    return LEVEL_POWER;
  return strchr("*/%", name[0])      ? LEVEL_MULTIPLY
         : strchr("+-", name[0])     ? LEVEL_ADD
         : strchr("@^", name[0])     ? LEVEL_APPEND
         : strchr("=<>|&$", name[0]) ? LEVEL_COMPARE
                                     : LEVEL_ATOM;
}

Phrase phrase_infix(const char *symbol, Phrase left, Phrase right) {
  Level level = infix_level(symbol);
  bool leans_right = level != LEVEL_COMPARE && level != LEVEL_ADD && level != LEVEL_MULTIPLY;
  /* Few readers know where the operators that are words stand. */
  bool is_word = symbol[0] >= 'a' && symbol[0] <= 'z' && level > LEVEL_CONS;
  return closed(
      doc_group(doc_align(DOC(phrase_at(left, is_word ? LEVEL_APPLY : level + leans_right),
                              doc_line(), doc_format("%s ", symbol),
                              phrase_at(right, is_word ? LEVEL_APPLY : level + !leans_right)))),
      is_word ? LEVEL_CONS : level);
}

Phrase phrase_assignment(const Doc *place, Phrase value) {
  return closed(doc_group(DOC(place, doc_text(" <-"),
                              doc_nest(2, DOC(doc_line(), phrase_at(value, LEVEL_OR))))),
                LEVEL_ASSIGN);
}

Phrase phrase_call(const MlSpelling *name, Phrases arguments) {
  bool is_bare = !*name->qualifier;
  if (is_bare && arguments.count == 2 && infix_level(name->name) != LEVEL_ATOM)
    return phrase_infix(name->name, arguments.at[0], arguments.at[1]);
  if (is_bare && arguments.count == 1 && name_is(name->name, "!"))
    return (Phrase){DOC(doc_text("!"), phrase_at(arguments.at[0], LEVEL_ATOM)), LEVEL_PREFIX,
                    arguments.at[0].ending == ENDING_DOT ? ENDING_DOT : ENDING_CLOSED};
  /* `-1` is a constant, whatever `~-` means. */
  if (is_bare && arguments.count == 1 && (name_is(name->name, "~-") || name_is(name->name, "~-.")))
    return closed(DOC(doc_text(name->name + (arguments.at[0].ending != ENDING_DOT)),
                      phrase_at(arguments.at[0], LEVEL_ATOM)),
                  LEVEL_COMPARE);
  if (arguments.count == 3 && name_is(name->text, "Array.set"))
    return phrase_assignment(DOC(phrase_head(arguments.at[0]), doc_text(".("),
                                 doc_align(arguments.at[1].doc), doc_text(")")),
                             arguments.at[2]);
  bool is_array = name_is(name->text, "Array.get");
  if (arguments.count == 2 && (is_array || name_is(name->text, "String.get")))
    return closed(DOC(phrase_head(arguments.at[0]), doc_text(is_array ? ".(" : ".["),
                      doc_align(arguments.at[1].doc), doc_text(is_array ? ")" : "]")),
                  LEVEL_PREFIX);
  return phrase_apply(phrase_atom(name->text), arguments);
}

const Doc *phrase_definition(const Doc *head, Phrase value) {
  return DOC(head, doc_text(" ="), doc_nest(2, DOC(doc_line(), value.doc)));
}

static Ending at_least(Ending ending, Ending least) {
  return ending > least ? ending : least;
}

Phrase phrase_let(const Doc *definitions, Phrase body) {
  return (Phrase){
      DOC(doc_group(DOC(definitions, doc_line(), doc_text("in"))), doc_hard_line(), body.doc),
      LEVEL_OPEN, at_least(body.ending, ENDING_SEMICOLON)};
}

Phrase phrase_sequence(Phrase first, Phrase second) {
  const Doc *before = first.ending >= ENDING_SEMICOLON ? parenthesized(first.doc) : first.doc;
  return (Phrase){DOC(before, doc_text(";"), doc_hard_line(), second.doc), LEVEL_SEQUENCE,
                  second.ending};
}

static const Doc *branch(const char *keyword, Phrase body, bool enclose) {
  if (enclose)
    return DOC(doc_format("%s (", keyword), doc_nest(2, DOC(doc_hard_line(), body.doc)),
               doc_text(")"));
  return doc_group(DOC(doc_text(keyword), doc_nest(2, DOC(doc_line(), body.doc))));
}

Phrase phrase_if(Phrase test, Phrase yes, Phrase no) {
  /* A `let` or `match` ends at `else`, but an `if` within it might take that `else`. */
  const Doc *head = DOC(doc_text("if "), doc_align(phrase_at(test, LEVEL_OR)),
                        branch(" then", yes, yes.level <= LEVEL_IF));
  if (!no.doc)
    return closed(doc_group(head), LEVEL_IF);
  bool enclose = no.level == LEVEL_SEQUENCE;
  const Doc *rest =
      no.level == LEVEL_IF ? DOC(doc_text("else "), no.doc) : branch("else", no, enclose);
  return (Phrase){doc_group(DOC(doc_group(head), doc_line(), rest)), LEVEL_IF,
                  enclose ? ENDING_CLOSED : no.ending};
}

Phrase phrase_match(const char *keyword, Phrase subject, Docs patterns, Phrases bodies) {
  Docs parts = {0};
  VEC_PUSH(parts, DOC(doc_format("%s ", keyword), doc_align(phrase_at(subject, LEVEL_OR)),
                      doc_text(" with")));
  VEC_EACH (i, patterns) {
    Phrase body = bodies.at[i];
    bool enclose = body.ending == ENDING_BAR && i + 1 < patterns.count;
    const Doc *arm = DOC(doc_text("| "), doc_align(doc_group(patterns.at[i])),
                         doc_text(enclose ? " -> (" : " ->"),
                         doc_nest(4, DOC(doc_line(), body.doc)), enclose ? doc_text(")") : NULL);
    VEC_PUSH(parts, DOC(doc_hard_line(), doc_group(arm)));
  }
  return (Phrase){doc_concat(parts.at, (size_t)parts.count), LEVEL_OPEN, ENDING_BAR};
}

Phrase phrase_fun(const Doc *parameters, Phrase body) {
  return (Phrase){doc_group(DOC(doc_text("fun"), parameters, doc_text(" ->"),
                                doc_nest(2, DOC(doc_line(), body.doc)))),
                  LEVEL_OPEN, at_least(body.ending, ENDING_SEMICOLON)};
}

const Doc *phrase_source(const Source *source, Span span) {
  Span first = source_line(source, span.start);
  int margin = (int)strspn(source->text + first.start, " \t");
  Docs parts = {0};
  for (int at = span.start; at < span.end;) {
    Span line = source_line(source, at);
    int end = line.end < span.end ? line.end : span.end;
    VEC_PUSH(parts, doc_text(source_slice(source, (Span){at, end})));
    const char *next = memchr(source->text + end, '\n', (size_t)(span.end - end));
    if (!next)
      break;
    VEC_PUSH(parts, doc_hard_line());
    int blanks = (int)strspn(next + 1, " \t");
    at = (int)(next + 1 - source->text) + (blanks < margin ? blanks : margin);
  }
  return doc_concat(parts.at, (size_t)parts.count);
}
