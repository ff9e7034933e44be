#include "frontends/ml/syntax/tokens.h"

#include <string.h>

bool ml_token_is_fixed(int kind) {
  return kind > ML_TOKEN_START_INTERFACE && !strchr(ml_token_name(kind), ' ');
}

static void fix_token(MlParser *parser, const char *text, int kind) {
  map_put_int(&parser->names->reserved, name_of(parser->names, text), kind);
}

static void fix_tokens(MlParser *parser) {
  static const char *const PRODUCTS[] = {"mod", "land", "lor", "lxor"};
  static const char *const POWERS[] = {"lsl", "lsr", "asr"};
  for (int kind = 0; ml_token_name(kind); kind++)
    if (ml_token_is_fixed(kind))
      fix_token(parser, ml_token_name(kind), kind);
  for (size_t i = 0; i < COUNT_OF(PRODUCTS); i++)
    fix_token(parser, PRODUCTS[i], ML_TOKEN_PRODUCT_OPERATOR);
  for (size_t i = 0; i < COUNT_OF(POWERS); i++)
    fix_token(parser, POWERS[i], ML_TOKEN_POWER_OPERATOR);
  fix_token(parser, "!=", ML_TOKEN_COMPARE_OPERATOR);
}

void ml_tokens_start(MlParser *parser) {
  if (!parser->names->reserved.entries.count)
    fix_tokens(parser);
  parser->start_token =
      parser->file->is_interface ? ML_TOKEN_START_INTERFACE : ML_TOKEN_START_IMPLEMENTATION;
  ml_scanner_start(parser);
}

int ml_token_of(const MlParser *parser, Name name, int otherwise) {
  int kind = map_get_int(&parser->names->reserved, name);
  return kind ? kind : otherwise;
}

int ml_token_closer(int kind) {
  switch (kind) {
  case ML_TOKEN_OPEN_PAREN: return ML_TOKEN_CLOSE_PAREN;
  case ML_TOKEN_OPEN_BRACE: return ML_TOKEN_CLOSE_BRACE;
  case ML_TOKEN_OPEN_ARRAY: return ML_TOKEN_CLOSE_ARRAY;
  case ML_TOKEN_OPEN_OVERRIDE: return ML_TOKEN_CLOSE_OVERRIDE;
  case ML_TOKEN_DO: return ML_TOKEN_DONE;
  case ML_TOKEN_OPEN_BRACKET:
  case ML_TOKEN_OPEN_AT_MOST:
  case ML_TOKEN_OPEN_AT_LEAST:
  case ML_TOKEN_OPEN_ATTRIBUTE:
  case ML_TOKEN_OPEN_ITEM_ATTRIBUTE:
  case ML_TOKEN_OPEN_FLOATING_ATTRIBUTE:
  case ML_TOKEN_OPEN_EXTENSION:
  case ML_TOKEN_OPEN_ITEM_EXTENSION: return ML_TOKEN_CLOSE_BRACKET;
  case ML_TOKEN_BEGIN:
  case ML_TOKEN_STRUCT:
  case ML_TOKEN_SIG:
  case ML_TOKEN_OBJECT: return ML_TOKEN_END;
  default: return ML_TOKEN_FAULT;
  }
}

static void track_openers(MlParser *parser, MlToken token) {
  if (ml_token_closer(token.kind) != ML_TOKEN_FAULT)
    VEC_PUSH(parser->openers, token);
  else if (parser->openers.count && ml_token_closer(VEC_LAST(parser->openers).kind) == token.kind)
    parser->openers.count--;
}

int ml_next_token(ML_YYSTYPE *value, Span *span, MlParser *parser) {
  if (parser->start_token) {
    int kind = parser->start_token;
    parser->start_token = 0;
    *span = (Span){0, 0};
    return kind;
  }
  int kind = parser->failed ? ML_TOKEN_FAULT : ml_scan(value, span, parser->scanner);
  if (parser->failed)
    return ML_TOKEN_FAULT;
  /* What is missing at the end of the file is missing right after the last token. */
  if (kind == ML_TOKEN_END_OF_FILE)
    *span = (Span){parser->token_end, parser->token_end};
  parser->token_end = span->end;
  track_openers(parser, (MlToken){kind, *span});
  return kind;
}

enum { ACCENT_LEAD = 0xcc, LETTER_BYTES = 2 };

/* The letters of Latin-9 that Unicode can also write as an ASCII letter and a combining accent. */
static const struct {
  unsigned char accent; /* The byte after ACCENT_LEAD, in UTF-8. */
  const char *letters, *composed;
} ACCENTS[] = {
    {0x80, "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
    {0x81, "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"},
    {0x82, "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
    {0x83, "ANOano", "ÃÑÕãñõ"},
    {0x88, "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"},
    {0x8a, "Aa", "Åå"},
    {0x8c, "SZsz", "ŠŽšž"},
    {0xa7, "Cc", "Çç"},
};

/* The letter that the three bytes at `text` compose to, or NULL. */
static const char *composed_letter(const char *text) {
  if ((unsigned char)text[1] != ACCENT_LEAD)
    return NULL;
  for (size_t i = 0; i < COUNT_OF(ACCENTS); i++) {
    const char *letter = strchr(ACCENTS[i].letters, text[0]);
    if (letter && ACCENTS[i].accent == (unsigned char)text[2])
      return ACCENTS[i].composed + LETTER_BYTES * (letter - ACCENTS[i].letters);
  }
  return NULL;
}

MlIdent ml_read_name(MlParser *parser, Span span) {
  const char *text = parser->file->source->text + span.start;
  size_t length = (size_t)(span.end - span.start);
  if (text[0] == '\\')
    text += 2, length -= 2;
  if (!memchr(text, ACCENT_LEAD, length))
    return (MlIdent){name_of_bytes(parser->names, text, length), span};
  Buf name = {0};
  for (size_t i = 0; i < length; i++) {
    const char *letter = i + 2 < length ? composed_letter(text + i) : NULL;
    buf_bytes(&name, letter ? letter : text + i, letter ? LETTER_BYTES : 1);
    i += letter ? 2 : 0;
  }
  return (MlIdent){name_of(parser->names, buf_text(&name)), span};
}
