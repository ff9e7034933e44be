/* The values of literals and names, comments, line directives and encodings. */
#include "tests/unit/syntax_support.h"

#include <inttypes.h>

static const char *describe_constant(const char *text) {
  const MlExpr *expr = syntax_test_expr(text);
  if (expr->kind != ML_EXPR_CONSTANT)
    return "no constant";
  const MlConstant *constant = expr->constant;
  Buf out = {0};
  switch (constant->kind) {
  case ML_CONSTANT_INT:
  case ML_CONSTANT_CHAR: buf_format(&out, "%" PRId64, constant->integer); break;
  case ML_CONSTANT_FLOAT: buf_format(&out, "%.3f", constant->real); break;
  case ML_CONSTANT_STRING:
    for (int i = 0; i < constant->length; i++) {
      unsigned char byte = (unsigned char)constant->bytes[i];
      buf_format(&out, byte < ' ' || byte > '~' ? "<%02x>" : "%c", byte);
    }
    break;
  }
  if (constant->suffix)
    buf_char(&out, constant->suffix);
  buf_string(&out, constant->out_of_range ? " out of range" : "");
  return buf_text(&out);
}

static void numbers(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"1_000", "1000"},
      {"0xFf", "255"},
      {"0o17", "15"},
      {"0b1_01", "5"},
      {"010", "10"},
      {"0x", "0x"},
      {"4611686018427387903", "4611686018427387903"},
      {"-4611686018427387904", "-4611686018427387904"},
      {"4611686018427387905", "-4611686018427387903 out of range"},
      {"0x7fff_ffff_ffff_ffff", "-1"},
      {"0x8000_0000_0000_0000", "0 out of range"},
      {"0xffff_ffffl", "-1l"},
      {"2147483649l", "-2147483647l out of range"},
      {"0xffff_ffff_ffff_ffffL", "-1L"},
      {"18446744073709551616n", "0n out of range"},
      {"1_0.2_5e1", "102.500"},
      {"1e2", "100.000"},
      {"0x1.8p1", "3.000"},
      {"2.g", "2.000g"},
      {"- 1", "-1"},
      {"-(-1)", "1"},
      {"-. 1.5", "-1.500"},
      {"+ 1.5", "1.500"},
      {"-. 1", "no constant"},
      {"- 'a'", "no constant"},
  };
  SYNTAX_CHECK(cases, describe_constant);
  assert_string_equal(syntax_test_expr("- 0x10")->constant->text, "-0x10");
}

static void characters_and_strings(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"'a'", "97"},
      {"'\\''", "39"},
      {"'\"'", "34"},
      {"'\\255'", "255"},
      {"'\\o101'", "65"},
      {"'\\x41'", "65"},
      {"'\r\n'", "10"},
      {"'\xe9'", "233"},
      {"\"\\n\\t\\b\\r\\ \\\\\\\"\\000\"", "<0a><09><08><0d> \\\"<00>"},
      {"\"\\u{41}\\u{e9}\\u{20AC}\\u{1F42B}\"", "A<c3><a9><e2><82><ac><f0><9f><90><ab>"},
      {"\"a\\\r\n \t b\"", "ab"},
      {"\"\\q\\12\\xg\\u{}\"", "\\q\\12\\xg\\u{}"},
      {"\"(*\"", "(*"},
      {"{|a\\n\"|}", "a\\n\""},
      {"{ab||}|b}|xab}|ab}", "|}|b}|xab}"},
  };
  SYNTAX_CHECK(cases, describe_constant);
}

static void nul_bytes(void **state) {
  (void)state;
  static const char text[] = "(*\0*) \"a\0b\"";
  Diagnostics diagnostics = {0};
  const MlFile *file = ml_parse_implementation(
      names_new(), source_new("input.ml", text, sizeof text - 1), &diagnostics);
  const MlConstant *string = file->items.at[0]->expr->constant;
  assert_int_equal(string->length, 3);
  assert_memory_equal(string->bytes, "a\0b", 3);
}

static const char *describe_name(const char *text) {
  const MlExpr *expr = syntax_test_expr(text);
  if (expr->kind == ML_EXPR_CONSTRUCTOR)
    return mem_format("constructor %s", expr->constructor.name->name);
  if (expr->kind == ML_EXPR_APPLY)
    return mem_format("label %s", expr->apply.arguments.at[0].label.name);
  return expr->name->name;
}

static void names(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"x'a'", "x'a'"},
      {"( * )", "*"},
      {"(mod)", "mod"},
      {"( let*? )", "let*?"},
      {"M.( .%{;..}<- )", ".%{;..}<-"},
      {"\\#let", "let"},
      {"f ~\\#in:1", "label in"},
      {"f ~effect:1", "label effect"},
      {"\xe9t\xe9", "\xe9t\xe9"},
      {"\xc9t\xe9", "constructor \xc9t\xe9"},
      {"été", "été"},
      {"Œuf", "constructor Œuf"},
      {"e\xcc\x81te\xcc\x81", "été"},
      {"Y\xcc\x88s\xcc\x8c", "constructor Ÿš"},
  };
  SYNTAX_CHECK(cases, describe_name);
}

static const char *describe_comments(const char *text) {
  const MlFile *file = syntax_test_file(text);
  Buf out = {0};
  VEC_EACH (i, file->comments)
    buf_format(&out, "<%s>", source_slice(file->source, file->comments.at[i]));
  return buf_text(&out);
}

static void comments(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"(* a (* b *) *) x (**)", "<(* a (* b *) *)><(**)>"},
      {"(*) *)", "<(*) *)>"},
      {"(* \"*)\\300\" *)", "<(* \"*)\\300\" *)>"},
      {"(* '\"' it's *)", "<(* '\"' it's *)>"},
      {"(* f'\"' *)\" *)", "<(* f'\"' *)\" *)>"},
      {"(* {a|*)|a} {%e|*)|} *)", "<(* {a|*)|a} {%e|*)|} *)>"},
      {"\"(* *)\"", ""},
  };
  SYNTAX_CHECK(cases, describe_comments);
}

static const char *describe_directives(const char *text) {
  const MlFile *file = syntax_test_file(text);
  Buf out = {0};
  VEC_EACH (i, file->directives) {
    MlLineDirective directive = file->directives.at[i];
    buf_format(&out, "<%d-%d: %d is %s:%d>", directive.span.start, directive.span.end,
               directive.offset, directive.file, directive.line);
  }
  return buf_text(&out);
}

static void directives(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"# 7 \"a.mly\"\nx", "<0-11: 12 is a.mly:7>"},
      {"x\r\n#7\"a\" 2\r\ny\n# 9 \"\"", "<3-10: 12 is a:7><14-20: 20 is :9>"},
      {"o\n#m", ""},
      {"(*\n# 7 \"a\"\n*) {|\n# 7 \"a\"\n|}", ""},
  };
  SYNTAX_CHECK(cases, describe_directives);
}

static const char *describe_extension(const char *text) {
  const MlItem *item = syntax_test_file(text)->items.at[0];
  bool is_item = item->kind == ML_ITEM_EXTENSION;
  const MlExtension *extension = is_item ? item->extension : item->expr->extension;
  return mem_format("%s %s %s", is_item ? "item" : "expression", extension->name.name,
                    extension->payload.items.at[0]->expr->constant->bytes);
}

static void quoted_extensions(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"{%sql|a|sql}|l}|}", "expression sql a|sql}|l}"},
      {"{%%a.b end|x|}|end}", "item a.b x|}"},
      {"[%if.B \"x\"]", "expression if.B x"},
  };
  SYNTAX_CHECK(cases, describe_extension);
}

int main(void) {
  mem_init();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers),           cmocka_unit_test(characters_and_strings),
      cmocka_unit_test(nul_bytes),         cmocka_unit_test(names),
      cmocka_unit_test(comments),          cmocka_unit_test(directives),
      cmocka_unit_test(quoted_extensions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
