/*   partial | reduce | common | deforest | identity [NAME] | downward [NAME NAME]
 *   | upward [NAME NAME [as NAME]] | specialize [NAME (NAME = TERM)... [as NAME]]
 *
 * The tokens are those of the `.eq` language. */
#include "frontends/eq/choice.h"

#include "eqs/base/nearest.h"
#include "frontends/eq/grammar.tab.h"

enum { DEEPEST_KNOWN_TERM = 100 };

typedef struct {
  const char *word;
  unsigned pass;
  int attributes; /* How many it takes, if it takes any. */
  bool derives;   /* One new attribute, which `as` may name. */
} PassWord;

static const PassWord WORDS[] = {
    {"partial", PASS_PARTIAL, 0, false},      {"reduce", PASS_REDUCE, 0, false},
    {"specialize", PASS_SPECIALIZE, 1, true}, {"upward", PASS_UPWARD, 2, true},
    {"downward", PASS_DOWNWARD, 2, false},    {"identity", PASS_IDENTITY, 1, false},
    {"common", PASS_COMMON, 0, false},        {"deforest", PASS_ALL, 0, false},
};

typedef struct {
  Reader reader;
  Choice *choice;
  Map holes;
  int token; /* The next one, with its value and span. */
  EQ_STYPE value;
  Span span;
} Chooser;

static void advance(Chooser *chooser) {
  chooser->token = reader_next(&chooser->reader, &chooser->value, &chooser->span);
}

/* Reports the first fault only. Returns false. */
static bool unexpected(Chooser *chooser, const char *expected) {
  Reader *reader = &chooser->reader;
  if (!reader->faults)
    reader_fault(reader, chooser->span, "expected %s, but found %s", expected,
                 chooser->token == TOKEN_END ? "the end of the pass"
                                             : reader_quote(reader, chooser->span));
  return false;
}

static bool read_attribute(Chooser *chooser, Mention *mention) {
  if (chooser->token != TOKEN_NAME)
    return unexpected(chooser, "the name of an attribute");
  *mention = (Mention){chooser->value.name, chooser->span};
  advance(chooser);
  return true;
}

static const Term *read_hole(Chooser *chooser) {
  const Variable *hole = chooser->value.variable;
  if (hole->step != STEP_ATTRIBUTE || hole->depth != 1)
    unexpected(chooser, "a hole such as `@.k`");
  else if (!map_add(&chooser->holes, hole))
    reader_fault(&chooser->reader, chooser->span, "two holes cannot have one name");
  return term_variable(chooser->reader.table, hole);
}

static const Term *read_term(Chooser *chooser, int depth);

/* From the opening parenthesis up to the closing one. */
static const Term *read_built(Chooser *chooser, int depth) {
  Reader *reader = &chooser->reader;
  if (depth == DEEPEST_KNOWN_TERM)
    reader_fault(reader, chooser->span, "a known term may nest at most %d deep", depth);
  advance(chooser);
  Prim prim;
  if (chooser->token != TOKEN_NAME || prim_find(chooser->value.name, &prim))
    unexpected(chooser, "a constructor");
  if (reader->faults)
    return NULL;
  Name constructor = chooser->value.name;
  Terms children = {0};
  for (advance(chooser); !reader->faults && chooser->token != TOKEN_CLOSE;)
    VEC_PUSH(children, read_term(chooser, depth + 1));
  return reader->faults ? NULL : term_build(reader->table, constructor, children);
}

static const Term *read_term(Chooser *chooser, int depth) {
  const Term *term = NULL;
  if (chooser->token == TOKEN_LITERAL)
    term = term_literal(chooser->reader.table, chooser->value.literal);
  else if (chooser->token == TOKEN_OPEN)
    term = read_built(chooser, depth);
  else if (chooser->token == TOKEN_VARIABLE && depth > 0)
    term = read_hole(chooser);
  else
    unexpected(chooser, depth ? "a literal, a hole, `(` or `)`" : "a literal or `(`");
  if (!chooser->reader.faults)
    advance(chooser);
  return term;
}

/* What follows the name of an inherited attribute. */
static bool read_known(Chooser *chooser, Mention inherited) {
  if (chooser->token != TOKEN_EQUALS)
    return unexpected(chooser, "`=` and a known term");
  VEC_EACH (i, chooser->choice->known)
    if (chooser->choice->known.at[i].inherited.name == inherited.name)
      reader_fault(&chooser->reader, inherited.span, "`%s` has two terms", inherited.name);
  advance(chooser);
  Span start = chooser->span;
  VEC_PUSH(chooser->choice->known, ((KnownTerm){inherited, read_term(chooser, 0), start}));
  return !chooser->reader.faults;
}

static bool read_result(Chooser *chooser) {
  bool is_local = chooser->token == TOKEN_NAME && chooser->value.name[0] >= 'A' &&
                  chooser->value.name[0] <= 'Z';
  return is_local ? unexpected(chooser, "a name that starts in lower case")
                  : read_attribute(chooser, &chooser->choice->result);
}

static bool read_operands(Chooser *chooser, const PassWord *word) {
  Choice *choice = chooser->choice;
  if (!read_attribute(chooser, &choice->attribute) ||
      (word->attributes == 2 && !read_attribute(chooser, &choice->consumed)))
    return false;
  bool takes_terms = word->pass == PASS_SPECIALIZE;
  if (takes_terms && chooser->token != TOKEN_NAME)
    return unexpected(chooser, "an inherited attribute and its term, as in `accu=(nil)`");
  Mention next;
  while (word->derives && chooser->token == TOKEN_NAME &&
         (takes_terms || name_is(chooser->value.name, "as")) && read_attribute(chooser, &next)) {
    bool is_known = takes_terms && (chooser->token == TOKEN_EQUALS || !choice->known.count ||
                                    !name_is(next.name, "as"));
    if (!is_known)
      return read_result(chooser);
    if (!read_known(chooser, next))
      return false;
  }
  return true;
}

static const PassWord *read_word(Chooser *chooser) {
  NameList words = {0};
  Buf all = {0};
  for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
    if (chooser->token == TOKEN_NAME && name_is(chooser->value.name, WORDS[i].word))
      return &WORDS[i];
    VEC_PUSH(words, WORDS[i].word);
    buf_format(&all, "%s%s", i ? ", " : "", WORDS[i].word);
  }
  const char *hint = chooser->token == TOKEN_NAME ? nearest_hint(chooser->value.name, words) : "";
  if (*hint)
    reader_fault(&chooser->reader, chooser->span, "there is no pass `%s`%s", chooser->value.name,
                 hint);
  else
    unexpected(chooser, mem_format("a pass (%s)", buf_text(&all)));
  return NULL;
}

bool eq_parse_choice(const Source *source, TermTable *table, Choice *choice,
                     Diagnostics *diagnostics) {
  Chooser chooser = {{.source = source, .diagnostics = diagnostics, .table = table},
                     .choice = choice};
  reader_start(&chooser.reader);
  advance(&chooser);
  const PassWord *word = read_word(&chooser);
  if (!word)
    return false;
  *choice = (Choice){source, .pass = word->pass};
  advance(&chooser);
  if (word->attributes && chooser.token != TOKEN_END && !read_operands(&chooser, word))
    return false;
  return chooser.token == TOKEN_END || unexpected(&chooser, "the end of the pass");
}
