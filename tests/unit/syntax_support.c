#include "tests/unit/syntax_support.h"

#include <string.h>

static const MlFile *parse(const char *text, Diagnostics *diagnostics) {
  const Source *source = source_new("input.ml", text, (int)strlen(text));
  return ml_parse_implementation(names_new(), source, diagnostics);
}

const MlFile *syntax_test_file(const char *text) {
  Diagnostics diagnostics = {0};
  const MlFile *file = parse(text, &diagnostics);
  if (!file)
    fail_msg("%.200s: %s", text, diagnostics.at[0].message);
  return file;
}

const MlExpr *syntax_test_expr(const char *text) {
  MlItems items = syntax_test_file(text)->items;
  assert_int_equal(items.count, 1);
  assert_int_equal(items.at[0]->kind, ML_ITEM_EXPR);
  return items.at[0]->expr;
}

const char *syntax_test_messages(const char *text) {
  Diagnostics diagnostics = {0};
  bool parsed = parse(text, &diagnostics);
  assert_int_equal(parsed, !diag_failed(&diagnostics));
  Buf messages = {0};
  VEC_EACH (i, diagnostics) {
    Position at = source_position(diagnostics.at[i].source, diagnostics.at[i].span.start);
    buf_format(&messages, "%s%d:%d: %s", i ? " / " : "", at.line, at.column + 1,
               diagnostics.at[i].message);
  }
  return buf_text(&messages);
}

void syntax_test_check(const SyntaxCase *cases, size_t count,
                       const char *(*describe)(const char *text)) {
  int failures = 0;
  for (size_t i = 0; i < count; i++) {
    const char *actual = describe(cases[i].text);
    if (strcmp(actual, cases[i].expected) != 0) {
      print_error("%s\n  expected: %s\n  actual:   %s\n", cases[i].text, cases[i].expected, actual);
      failures++;
    }
  }
  assert_int_equal(failures, 0);
}
