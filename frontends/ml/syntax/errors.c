/* After most phrases some fifty tokens may follow, so a syntax error does not list them. It names
 * the kind of phrase that could start there, and the tokens that would end the current one. */
#include "frontends/ml/syntax/errors.h"

#include "eqs/base/utf8.h"
#include "frontends/ml/syntax/tokens.h"

enum { QUOTED_BYTES = 40, FEW_TOKENS = 4 };

typedef VEC(const char *) Phrases;

static void note_directive(const MlParser *parser, Span span) {
  const Source *source = parser->file->source;
  const MlLineDirective *last = NULL;
  VEC_EACH (i, parser->file->directives)
    if (parser->file->directives.at[i].offset <= span.start)
      last = &parser->file->directives.at[i];
  if (!last)
    return;
  long long lines =
      source_position(source, span.start).line - source_position(source, last->offset).line;
  diag_note(parser->diagnostics, source, last->span,
            "by this directive, the error is on line %lld of %s", last->line + lines, last->file);
}

void ml_fail(MlParser *parser, Span span, const char *format, ...) {
  if (parser->failed)
    return;
  parser->failed = true;
  va_list arguments;
  va_start(arguments, format);
  const char *message = mem_vformat(format, arguments);
  va_end(arguments);
  diag_error(parser->diagnostics, parser->file->source, span, "%s", message);
  note_directive(parser, span);
}

void ml_fail_too_deep(MlParser *parser, Span span) {
  ml_fail(parser, span, "this is nested too deeply: the limit is %d levels", ML_NESTING_LIMIT);
}

const char *ml_quote(const MlParser *parser, Span span) {
  const char *text = parser->file->source->text + span.start;
  int length = span.end - span.start;
  if (length <= QUOTED_BYTES)
    return mem_format("`%.*s`", length, text);
  length = QUOTED_BYTES;
  while (length > 0 && utf8_continues(text[length]))
    length--;
  return mem_format("`%.*s...`", length, text);
}

static bool has(MlTokenKinds kinds, int kind) {
  VEC_EACH (i, kinds)
    if (kinds.at[i] == kind)
      return true;
  return false;
}

static const char *describe(int kind) {
  const char *name = ml_token_name(kind);
  return ml_token_is_fixed(kind) ? mem_format("`%s`", name) : name;
}

/* Each kind of phrase is told by a token that can start no other kind. */
static const char *starting_phrase(MlTokenKinds expected) {
  if (has(expected, ML_TOKEN_EXTERNAL) && has(expected, ML_TOKEN_DONE))
    return "the name of an attribute or extension";
  if (has(expected, ML_TOKEN_IF))
    return has(expected, ML_TOKEN_EXTERNAL) ? "a definition or an expression" : "an expression";
  if (has(expected, ML_TOKEN_EXTERNAL))
    return NULL;
  if (has(expected, ML_TOKEN_UNDERSCORE) && has(expected, ML_TOKEN_NUMBER))
    return "a pattern";
  if (has(expected, ML_TOKEN_OPEN_AT_MOST))
    return "a type";
  if (has(expected, ML_TOKEN_STRUCT))
    return "a module";
  if (has(expected, ML_TOKEN_SIG))
    return "a module type";
  if (has(expected, ML_TOKEN_BEGIN) && !has(expected, ML_TOKEN_COMPARE_OPERATOR))
    return "a simple expression";
  if (has(expected, ML_TOKEN_TRUE) && !has(expected, ML_TOKEN_NUMBER))
    return "a constructor";
  if (has(expected, ML_TOKEN_UNDERSCORE) && has(expected, ML_TOKEN_PLUS) &&
      has(expected, ML_TOKEN_LOWER))
    return "a type's name or parameters";
  return NULL;
}

static bool ends_phrase(int kind, MlTokenKinds expected) {
  switch (kind) {
  case ML_TOKEN_CLOSE_PAREN:
  case ML_TOKEN_CLOSE_BRACKET:
  case ML_TOKEN_CLOSE_BRACE:
  case ML_TOKEN_CLOSE_ARRAY:
  case ML_TOKEN_CLOSE_OVERRIDE:
  case ML_TOKEN_END:
  case ML_TOKEN_DO:
  case ML_TOKEN_DONE:
  case ML_TOKEN_TO:
  case ML_TOKEN_DOWNTO:
  case ML_TOKEN_IN:
  case ML_TOKEN_THEN: return !has(expected, ML_TOKEN_EXTERNAL) || kind != ML_TOKEN_IN;
  case ML_TOKEN_WITH: return !has(expected, ML_TOKEN_ARROW);
  case ML_TOKEN_EQUAL:
    return !has(expected, ML_TOKEN_COMPARE_OPERATOR) && !has(expected, ML_TOKEN_EXTERNAL);
  /* After a type, an arrow only goes on with it. */
  case ML_TOKEN_ARROW: return !has(expected, ML_TOKEN_STAR) && !has(expected, ML_TOKEN_WITH);
  default: return false;
  }
}

static Phrases expected_phrases(MlTokenKinds expected) {
  Phrases phrases = {0};
  MlTokenKinds plain = {0};
  VEC_EACH (i, expected) {
    int kind = expected.at[i];
    bool decoration = kind == ML_TOKEN_OPEN_ATTRIBUTE || kind == ML_TOKEN_PERCENT;
    if (kind != ML_TOKEN_EFFECT && !decoration)
      VEC_PUSH(plain, kind);
  }
  const char *start = starting_phrase(expected);
  if (start)
    VEC_PUSH(phrases, start);
  if (has(expected, ML_TOKEN_EXTERNAL) && has(expected, ML_TOKEN_DONE))
    return phrases;
  VEC_EACH (i, plain)
    if (plain.count <= FEW_TOKENS || ends_phrase(plain.at[i], expected))
      VEC_PUSH(phrases, describe(plain.at[i]));
  return phrases;
}

void ml_fail_unexpected(MlParser *parser, MlToken found, MlTokenKinds expected) {
  if (parser->failed)
    return;
  Buf message = {0};
  bool spans_lines = found.kind == ML_TOKEN_STRING || found.kind == ML_TOKEN_CHARACTER ||
                     found.kind == ML_TOKEN_QUOTED_EXTENSION || found.kind == ML_TOKEN_QUOTED_ITEM;
  if (found.kind == ML_TOKEN_END_OF_FILE)
    buf_string(&message, "the file ends too early");
  else if (spans_lines)
    buf_format(&message, "%s cannot stand here", describe(found.kind));
  else
    buf_format(&message, "unexpected %s", ml_quote(parser, found.span));

  Phrases phrases = expected_phrases(expected);
  VEC_EACH (i, phrases) {
    buf_string(&message, i == 0 ? "; expected " : i == phrases.count - 1 ? " or " : ", ");
    buf_string(&message, phrases.at[i]);
  }
  ml_fail(parser, found.span, "%s", buf_text(&message));

  /* The token found may itself be the last opener. */
  int open = parser->openers.count;
  if (open > 0 && parser->openers.at[open - 1].span.start == found.span.start)
    open--;
  if (open > 0 && has(expected, ml_token_closer(parser->openers.at[open - 1].kind))) {
    MlToken opener = parser->openers.at[open - 1];
    diag_note(parser->diagnostics, parser->file->source, opener.span, "this %s is still open",
              describe(opener.kind));
  }
}
