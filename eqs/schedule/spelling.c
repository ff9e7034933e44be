#include "eqs/schedule/spelling.h"

#include "eqs/base/buf.h"

#include <string.h>

static bool is_lower(char byte) {
  return byte >= 'a' && byte <= 'z';
}

static bool is_upper(char byte) {
  return byte >= 'A' && byte <= 'Z';
}

static bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

static bool may_start(char byte, SpellingKind kind) {
  return is_lower(byte) || is_upper(byte) || (byte == '_' && kind != SPELLING_LOCAL);
}

static bool may_continue(char byte) {
  return may_start(byte, SPELLING_ATTRIBUTE) || is_digit(byte) || byte == '\'';
}

const char *spelling_of(const char *hint, SpellingKind kind, const char *fallback) {
  while (hint && *hint && !may_start(*hint, kind))
    hint++;
  if (!hint || !*hint)
    return fallback;
  Buf name = {0};
  for (; *hint; hint++)
    if (may_continue(*hint))
      buf_char(&name, *hint);
    else if (may_continue(hint[1]))
      buf_char(&name, '_');
  if (kind == SPELLING_LOCAL && is_lower(name.bytes[0]))
    name.bytes[0] += 'A' - 'a';
  if (kind == SPELLING_ATTRIBUTE && is_upper(name.bytes[0]))
    name.bytes[0] += 'a' - 'A';
  return buf_text(&name);
}

Map spelling_scope(void) {
  return (Map){.keys = &MAP_STRING_KEYS};
}

/* A scope maps each name to the last number that was tried after it. */
const char *spelling_take(Map *scope, const char *spelling) {
  const char *separator = is_digit(spelling[strlen(spelling) - 1]) ? "_" : "";
  const char *name = spelling;
  while (map_has(scope, name)) {
    int number = map_get_int(scope, spelling) + 1;
    map_put_int(scope, spelling, number);
    name = mem_format("%s%s%d", spelling, separator, number);
  }
  map_put_int(scope, name, 1);
  return name;
}
