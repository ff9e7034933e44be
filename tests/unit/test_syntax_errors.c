/* What the parser says about bad input, and its limits. */
#include "tests/unit/syntax_support.h"

#include <string.h>

static void bad_tokens(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"12abc", "1:1: `12abc` is not a number"},
      {"0b12", "1:1: `0b12` is not a number"},
      {"f ~in:1", "1:4: the keyword `in` cannot be a label"},
      {"'\\q'", "1:1: this character has an unknown escape, or is not closed"},
      {"'\\300'", "1:2: the escape `\\300` is beyond the last character, 255"},
      {"\"a\\o400\"", "1:3: the escape `\\o400` is beyond the last character, 255"},
      {"\"\\u{D800}\"",
       "1:2: the escape `\\u{D800}` is not a Unicode scalar value of 1 to 6 digits"},
      {"x\n \"a\\\"", "2:2: this string is not closed"},
      {"{a| b |}", "1:1: this string is not closed"},
      {"x (* (* *)", "1:3: this comment is not closed"},
      {"(* \" *)", "1:4: this string, inside a comment, is not closed"},
      {"(* {| *)", "1:4: this string, inside a comment, is not closed"},
      {"x €", "1:3: unexpected character `€`"},
      {"x\ry\n", "1:2: a carriage return alone is no line end here; save the file with LF or CRLF"},
      {"x \xef\xbb\xbf", "1:3: a byte order mark may only start a file"},
      {"# 99999999999999999999 \"a\"\n", "1:1: this line number is too large"},
  };
  SYNTAX_CHECK(cases, syntax_test_messages);
}

static void bad_phrases(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"1 + (* c *)\n", "1:4: the file ends too early; expected an expression"},
      {"function | -> 1", "1:12: unexpected `->`; expected a pattern"},
      {"match x with 1 2", "1:16: unexpected `2`; expected `->`"},
      {"if a else b", "1:6: unexpected `else`; expected `then`"},
      {"for i = 1 do", "1:11: unexpected `do`; expected `downto` or `to`"},
      {"let f x = let y = 1", "1:20: the file ends too early; expected `in`"},
      {"let 1 \"a\nb\"", "1:7: a string cannot stand here; expected `=`"},
      {"type t = A of |", "1:15: unexpected `|`; expected a type"},
      {"open list", "1:6: unexpected `list`; expected a module"},
      {"exception e", "1:11: unexpected `e`; expected a constructor"},
      {"type = int", "1:6: unexpected `=`; expected a type's name or parameters"},
      {"x [@]", "1:5: unexpected `]`; expected the name of an attribute or extension"},
      {"x )", "1:3: unexpected `)`"},
      {"[(a); b)", "1:8: unexpected `)`; expected `]` / 1:1: this `[` is still open"},
      {"module M = struct\r\nlet x = 1",
       "2:10: the file ends too early; expected `end` / 1:12: this `struct` is still open"},
      {"# 10 \"a.mly\"\n\nx )",
       "3:3: unexpected `)` / 1:1: by this directive, the error is on line 11 of a.mly"},
  };
  SYNTAX_CHECK(cases, syntax_test_messages);
}

/* The grammar lets these through, so that the message can say what is wrong. */
static void bad_combinations(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"let x in x", "1:5: expected parameters or `=` after `x`"},
      {"function _ when a -> .", "1:22: a refutation case cannot have a guard"},
      {"type ++'a t", "1:6: `++` is not a variance"},
      {"type nonrec t += A", "1:6: a type extension cannot be `nonrec`"},
      {"type t = private u = A", "1:10: `private` belongs after the second `=`"},
      {"(module M : sig end)",
       "1:13: a package type is a name, with constraints `type t = ...` only"},
      {"module type S = F(X)", "1:17: a module type cannot be a functor application"},
      {"module type S = sig exception E = F end", "1:31: a signature cannot rebind a constructor"},
      {"object val x : t end", "1:12: a member without a definition must be virtual"},
      {"object method virtual m = 1 end", "1:23: a virtual member cannot have a definition"},
      {"object method! virtual m : t end", "1:24: a virtual member cannot override another"},
      {"class c = let%e x = 1 in d", "1:15: a `let` in a class cannot have an extension"},
  };
  SYNTAX_CHECK(cases, syntax_test_messages);
}

static const char *repeat(const char *text, int count) {
  Buf out = {0};
  for (int i = 0; i < count; i++)
    buf_string(&out, text);
  return buf_text(&out);
}

static bool is_too_deep(const char *text) {
  const char *messages = syntax_test_messages(text);
  bool too_deep = strstr(messages, "this is nested too deeply: the limit is 250000 levels");
  assert_true(too_deep || !*messages);
  return too_deep;
}

/* The item and the innermost node are levels too. */
static void nesting_limit(void **state) {
  (void)state;
  static const struct {
    const char *start, *before, *core, *after;
  } chains[] = {
      {"", "", "1", "+1"},      {"", "a;", "a", ""},          {"", "let a = 1 in ", "a", ""},
      {"let ", "A(", "a", ")"}, {"type t = ", "", "a", " b"}, {"open ", "", "F", "()"},
  };
  for (size_t i = 0; i < COUNT_OF(chains); i++)
    for (int excess = 0; excess <= 1; excess++) {
      int links = ML_NESTING_LIMIT - 2 + excess;
      const char *text =
          mem_format("%s%s%s%s%s", chains[i].start, repeat(chains[i].before, links), chains[i].core,
                     repeat(chains[i].after, links), strcmp(chains[i].start, "let ") ? "" : "=1");
      assert_int_equal(is_too_deep(text), excess);
    }
  assert_true(is_too_deep(mem_format("%sx", repeat("A.", ML_NESTING_LIMIT))));
  assert_true(is_too_deep(mem_format("x [@a 1%s]", repeat("+1", ML_NESTING_LIMIT))));
  assert_true(is_too_deep(repeat("(", 11 * ML_NESTING_LIMIT)));
}

static void width_is_not_depth(void **state) {
  (void)state;
  int count = ML_NESTING_LIMIT + 1;
  assert_int_equal(syntax_test_expr(mem_format("[%s]", repeat("1;", count)))->items.count, count);
  assert_int_equal(syntax_test_file(repeat("open M\n", count))->items.count, count);
  assert_int_equal(syntax_test_expr(mem_format("function%s", repeat("|A->1", count)))->cases.count,
                   count);
}

static int run(void *unused) {
  (void)unused;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bad_tokens),         cmocka_unit_test(bad_phrases),
      cmocka_unit_test(bad_combinations),   cmocka_unit_test(nesting_limit),
      cmocka_unit_test(width_is_not_depth),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void) {
  mem_init();
  return mem_run_deep(run, NULL);
}
