#include "eqs/codegen/c_text.h"

#include "eqs/base/buf.h"

#include <string.h>

enum { LONGEST_COMMENT = 88 };

static bool is_word_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9');
}

static bool is_printable(char byte) {
  return byte >= ' ' && byte <= '~';
}

const char *c_word(const char *text) {
  char *word = mem_string(text, strlen(text));
  for (char *at = word; *at; at++)
    if (!is_word_byte(*at))
      *at = '_';
  return word;
}

const char *c_string(const char *text) {
  Buf out = {0};
  buf_char(&out, '"');
  for (; *text; text++)
    if (*text == '\n')
      buf_string(&out, "\\n");
    else if (!is_printable(*text))
      buf_format(&out, "\\%03o", (unsigned char)*text);
    else
      buf_format(&out, "%s%c", strchr("\"\\?", *text) ? "\\" : "", *text);
  buf_char(&out, '"');
  return buf_text(&out);
}

const char *c_comment(const char *text) {
  char *line =
      mem_format("// %.*s%s", LONGEST_COMMENT, text, strlen(text) > LONGEST_COMMENT ? " ..." : "");
  for (char *at = line; *at; at++)
    if (!is_printable(*at))
      *at = '.';
  return line;
}

const char *c_list(NameList items) {
  Buf text = {0};
  VEC_EACH (i, items)
    buf_format(&text, "%s%s", i ? ", " : "", items.at[i]);
  return buf_text(&text);
}
