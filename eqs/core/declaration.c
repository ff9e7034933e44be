#include "eqs/core/declaration.h"

#include "eqs/core/print.h"

#include <ctype.h>

static const struct {
  const char *spelling;
  bool stays;
  const char *form;
} TABLE[] = {
#define X(identifier, spelling, stays, form) {spelling, stays, form},
    KEYWORDS(X)
#undef X
};

bool keyword_stays(Keyword keyword) {
  return TABLE[keyword].stays;
}

bool keyword_find(const char *spelling, Keyword *found) {
  for (size_t i = 0; i < COUNT_OF(TABLE); i++)
    if (name_is(spelling, TABLE[i].spelling)) {
      *found = (Keyword)i;
      return true;
    }
  return false;
}

static bool word_is(const Word *word, const char *spelling) {
  return word && (word->kind == WORD_NAME || word->kind == WORD_SIGN) &&
         name_is(word->name, spelling);
}

static void print_words(Buf *out, Words words) {
  VEC_EACH (i, words) {
    const Word *word = words.at[i];
    if (i && !word_is(word, ":"))
      buf_char(out, ' ');
    switch (word->kind) {
    case WORD_NAME:
    case WORD_SIGN: buf_string(out, word->name); break;
    case WORD_LITERAL: print_literal(out, word->literal); break;
    case WORD_VARIABLE: print_variable(out, word->variable); break;
    case WORD_GROUP:
      buf_char(out, '(');
      print_words(out, word->parts);
      buf_char(out, ')');
      break;
    }
  }
}

void print_declaration(Buf *out, const Declaration *declaration) {
  buf_format(out, "%s%s", TABLE[declaration->keyword].spelling,
             declaration->words.count ? " " : "");
  print_words(out, declaration->words);
}

const Word *words_peek(const WordReader *reader) {
  Words words = reader->declaration->words;
  return !reader->failed && reader->next < words.count ? words.at[reader->next] : NULL;
}

bool words_skip(WordReader *reader, const char *spelling) {
  bool is_there = word_is(words_peek(reader), spelling);
  reader->next += is_there;
  return is_there;
}

const Word *words_take(WordReader *reader, WordKind kind, const char *wanted) {
  const Word *word = words_peek(reader);
  if (!word || word->kind != kind) {
    words_expected(reader, wanted);
    return NULL;
  }
  reader->next++;
  return word;
}

const Word *words_take_attribute(WordReader *reader) {
  const Word *word = words_take(reader, WORD_NAME, "an attribute");
  if (word && isupper((unsigned char)word->name[0]))
    words_fault(reader, word->span, "an attribute starts in lower case, unlike `%s`", word->name);
  return reader->failed ? NULL : word;
}

void words_expected(WordReader *reader, const char *wanted) {
  const Word *word = words_peek(reader);
  int end = reader->declaration->span.end;
  words_fault(reader, word ? word->span : (Span){end, end}, "expected %s, as in `%s`", wanted,
              TABLE[reader->declaration->keyword].form);
}

void words_fault(WordReader *reader, Span span, const char *format, ...) {
  if (reader->failed)
    return;
  reader->failed = true;
  va_list arguments;
  va_start(arguments, format);
  diag_error(reader->diagnostics, reader->source, span, "%s", mem_vformat(format, arguments));
  va_end(arguments);
}

bool words_finish(WordReader *reader) {
  if (words_peek(reader))
    words_expected(reader, "the end of the line");
  return !reader->failed;
}
