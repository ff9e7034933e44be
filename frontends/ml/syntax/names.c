#include "frontends/ml/syntax/names.h"

#include "frontends/ml/syntax/tokens.h"

#include <ctype.h>
#include <string.h>

static bool is_infix_word(const char *name) {
  static const char *const WORDS[] = {"asr", "land", "lor", "lsl", "lsr", "lxor", "mod", "or"};
  for (size_t i = 0; i < COUNT_OF(WORDS); i++)
    if (name_is(name, WORDS[i]))
      return true;
  return false;
}

static bool is_operator(const char *name) {
  return is_infix_word(name) || strpbrk(name, "!$%&*+-./:<=>?@^|~#");
}

bool ml_is_keyword(const char *word) {
  for (int kind = 0; ml_token_name(kind); kind++)
    if (name_is(word, ml_token_name(kind)))
      return ml_token_is_fixed(kind) && kind != ML_TOKEN_EFFECT;
  return is_infix_word(word);
}

bool ml_is_identifier(const char *name) {
  for (const char *at = name; *at; at++)
    if (!isalnum((unsigned char)*at) && *at != '_' && *at != '\'')
      return false;
  return (islower((unsigned char)name[0]) || name[0] == '_') && !ml_is_keyword(name);
}

const char *ml_word_text(const char *name) {
  return ml_is_keyword(name) ? mem_format("\\#%s", name) : name;
}

const char *ml_value_text(const char *qualifier, const char *name) {
  return is_operator(name) ? mem_format("%s( %s )", qualifier, name)
                           : mem_format("%s%s", qualifier, ml_word_text(name));
}

/* `true` and `false` take no qualifier, but a local open does as well. */
const char *ml_constructor_text(const char *qualifier, const char *name) {
  if (*qualifier && (name_is(name, "true") || name_is(name, "false")))
    return mem_format("%s(%s)", qualifier, name);
  return mem_format(is_operator(name) ? "%s( %s )" : "%s%s", qualifier, name);
}

static void write_path(Buf *text, const MlLongName *path) {
  if (path->kind != ML_NAME_SIMPLE) {
    write_path(text, path->prefix);
    buf_char(text, path->kind == ML_NAME_DOT ? '.' : '(');
  }
  if (path->kind == ML_NAME_APPLY) {
    write_path(text, path->argument);
    buf_char(text, ')');
  } else {
    buf_string(text, path->name);
  }
}

const char *ml_long_name_text(const MlLongName *path) {
  Buf text = {0};
  write_path(&text, path);
  return buf_text(&text);
}

const char *ml_qualifier(const MlLongName *path) {
  return path->prefix ? mem_format("%s.", ml_long_name_text(path->prefix)) : "";
}

const char *ml_path_text(const MlLongName *path) {
  return ml_value_text(ml_qualifier(path), path->name);
}
