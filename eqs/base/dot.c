#include "eqs/base/dot.h"

#include "eqs/base/utf8.h"

#include <string.h>

/* Graphviz refuses a node that is too wide, and a stretch of over 16,384 bytes. */
enum { LONGEST_LINE = 2000 };

/* U+FFFE and U+FFFF would make a label, or the SVG that is drawn from it, unreadable. */
static bool is_outside_xml(const char *at) {
  return strncmp(at, "\xef\xbf\xbe", 3) == 0 || strncmp(at, "\xef\xbf\xbf", 3) == 0;
}

/* Each byte of `special`, which holds a line end, gives way to the replacement with that index. */
static const char *escape(const char *text, const char *special, const char *const *replacements) {
  Buf valid = {0}, out = {0};
  utf8_mend(&valid, text, strlen(text));
  int column = 0;
  for (const char *at = buf_text(&valid); *at; at++) {
    column = *at == '\n' ? 0 : column + 1;
    if (column > LONGEST_LINE && !utf8_continues(*at)) {
      buf_string(&out, replacements[strchr(special, '\n') - special]);
      column = 1;
    }
    const char *found = strchr(special, *at);
    if (found)
      buf_string(&out, replacements[found - special]);
    else if (is_outside_xml(at))
      buf_string(&out, UTF8_REPLACEMENT), at += 2;
    else
      buf_char(&out, (unsigned char)*at < ' ' ? ' ' : *at);
  }
  return buf_text(&out);
}

const char *dot_quote(const char *text) {
  static const char *const REPLACEMENTS[] = {"\\\"", "\\\\", "&amp;", "\\n"};
  return mem_format("\"%s\"", escape(text, "\"\\&\n", REPLACEMENTS));
}

const char *dot_markup(const char *text) {
  static const char *const REPLACEMENTS[] = {"&lt;", "&gt;", "&amp;", "&quot;", "\\\\", "<br/>"};
  return escape(text, "<>&\"\\\n", REPLACEMENTS);
}
