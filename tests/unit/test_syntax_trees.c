/* The shape and the byte ranges of trees. `make check-corpus` compares them with OCaml's at large;
 * here are the rare forms, the forms that stand for others, and the syntax added after 4.13. */
#include "tests/unit/syntax_support.h"

#include "frontends/ml/syntax/walk.h"

typedef struct {
  const Source *source;
  int *opens, *closes;
} Marks;

/* A node of one byte is left bare, for legibility. */
static bool mark(Marks *marks, Span span, bool implicit) {
  if (!implicit && span.end - span.start > 1)
    marks->opens[span.start]++, marks->closes[span.end]++;
  return true;
}

static bool mark_expr(void *marks, const MlExpr *expr) {
  return mark(marks, expr->span, expr->implicit);
}

static bool mark_pattern(void *marks, const MlPattern *pattern) {
  return mark(marks, pattern->span, pattern->implicit);
}

static bool mark_type(void *marks, const MlType *type) {
  return mark(marks, type->span, false);
}

/* The text, with each expression, pattern and type between ‹ and ›. */
static const char *describe_spans(const char *text) {
  const MlFile *file = syntax_test_file(text);
  int length = file->source->length;
  Marks marks = {file->source, NEW_ARRAY(int, length + 1), NEW_ARRAY(int, length + 1)};
  MlVisitor visitor = {
      .context = &marks, .expr = mark_expr, .pattern = mark_pattern, .type = mark_type};
  ml_walk_items(&visitor, file->items);
  Buf out = {0};
  for (int offset = 0; offset <= length; offset++) {
    for (int i = 0; i < marks.closes[offset]; i++)
      buf_string(&out, "›");
    for (int i = 0; i < marks.opens[offset]; i++)
      buf_string(&out, "‹");
    buf_bytes(&out, text + offset, offset < length);
  }
  return buf_text(&out);
}

static void precedence(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"a - b - c * d ** e ** f", "‹‹a - b› - ‹c * ‹d ** ‹e ** f››››"},
      {"a :: b @ c = d && e || f, g := h", "‹‹‹‹‹‹‹a :: b› @ c› = d› && e› || f›, g› := h›"},
      {"- a ** f b", "‹‹- a› ** ‹f b››"},
      {"f -1", "‹f -1›"},
      {"f !a.b c#m", "‹f ‹‹!a›.b› ‹c#m››"},
      {"a mod b lsl c != d", "‹‹a mod ‹b lsl c›› != d›"},
      {"if a then if b then c else d; e", "‹‹if a then ‹if b then c else d››; e›"},
      {"if a then b.c <- d else e, f", "‹if a then ‹b.c <- d› else ‹e, f››"},
      {"a + let b = c in d; e", "‹a + ‹let b = c in ‹d; e›››"},
      {"try a with B -> function C -> d | E -> f", "‹try a with B -> ‹function C -> d | E -> f››"},
      {"[a; fun b -> c; d]", "‹[a; ‹fun b -> ‹c; d››]›"},
      {"let A b :: c, d | e as f = g", "let ‹‹‹‹‹A b› :: c›, d› | e› as f› = g"},
      {"type t = l:a * b c -> d -> e as 'f", "type t = ‹‹l:‹a * ‹b c›› -> ‹d -> e›› as 'f›"},
  };
  SYNTAX_CHECK(cases, describe_spans);
}

static void later_additions(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"f object end#m", "‹f ‹‹object end›#m››"},
      {"f ~(x : t)", "‹f ~(x : t)›"},
      {"type t = A : 'a. 'a -> t", "type t = A : 'a. ‹'a› -> t"},
      {"val f : 'a. 'a", "val f : ‹'a. ‹'a››"},
      {"let x : type a. 'b = y", "let x : type a. ‹'b› = y"},
      {"type t = M.(a b) c", "type t = ‹‹M.(‹a b›)› c›"},
      {"module type S = () -> (X : A) -> B", "module type S = () -> (X : A) -> B"},
      {"try a with effect E b, k -> c", "‹try a with ‹effect ‹E b›, k› -> c›"},
      {"try a with effect, k -> effect", "‹try a with ‹‹effect›, k› -> ‹effect››"},
      {"let effect x = { effect }", "let ‹effect› x = ‹{ effect }›"},
  };
  SYNTAX_CHECK(cases, describe_spans);
  const MlExpr *handler = syntax_test_expr("match a with effect E, k -> b");
  assert_int_equal(handler->match.cases.at[0].pattern->kind, ML_PATTERN_EFFECT);
}

static const char *describe_outer(const char *text) {
  const MlExpr *expr = syntax_test_expr(text);
  const Source *source = syntax_test_file(text)->source;
  return mem_format("%s | %s", source_slice(source, expr->span), source_slice(source, expr->outer));
}

static void outer_spans(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {" (* c *) f x (* d *) ", "f x | f x"},
      {"((f x))", "f x | ((f x))"},
      {"begin f x; end", "f x | begin f x; end"},
      {"(x : t)", "(x : t) | (x : t)"},
      {"f x [@a]", "f x | f x"},
      {"(f x [@a])", "f x | (f x [@a])"},
      {"begin%e x end", "begin%e x end | begin%e x end"},
  };
  SYNTAX_CHECK(cases, describe_outer);
}

static const char *path_text(const MlLongName *name) {
  return name->prefix ? mem_format("%s.%s", path_text(name->prefix), name->name) : name->name;
}

/* The function, then each argument's text, or `[|n|]` for an array that the text implies. */
static const char *describe_call(const char *text) {
  const MlExpr *call = syntax_test_expr(text);
  Buf out = {0};
  buf_string(&out, path_text(call->apply.function->name));
  VEC_EACH (i, call->apply.arguments) {
    const MlExpr *value = call->apply.arguments.at[i].value;
    if (value->implicit)
      buf_format(&out, " [|%d|]", value->items.count);
    else
      buf_format(&out, " %.*s", value->span.end - value->span.start, text + value->span.start);
  }
  return buf_text(&out);
}

static void implied_calls(void **state) {
  (void)state;
  static const SyntaxCase cases[] = {
      {"-a", "~- a"},
      {"+.a", "~+. a"},
      {"a.(i)", "Array.get a i"},
      {"a.[i] <- v", "String.set a i v"},
      {"a.{i}", "Bigarray.Array1.get a i"},
      {"a.{i, j, k} <- v", "Bigarray.Array3.set a i j k v"},
      {"a.{i, j, k, l}", "Bigarray.Genarray.get a [|4|]"},
      {"a.%(i)", ".%() a i"},
      {"a.M.%[i; j] <- v", "M..%[;..]<- a [|2|] v"},
  };
  SYNTAX_CHECK(cases, describe_call);
}

static void extensions_after_keywords(void **state) {
  (void)state;
  const MlExpr *expr = syntax_test_expr("let%e[@a] x and y = 1 [@@b] in x");
  assert_string_equal(expr->extension->name.name, "e");
  MlBindings bindings = expr->extension->payload.items.at[0]->expr->let.bindings;
  assert_true(bindings.at[0]->punned && !bindings.at[1]->punned);
  assert_string_equal(bindings.at[0]->attributes.at[0]->name.name, "a");
  assert_string_equal(bindings.at[1]->attributes.at[0]->name.name, "b");

  const MlItem *item = syntax_test_file("module type S = sig val%e x : t [%%e x] end")->items.at[0];
  MlItems signature = item->module_type.type->items;
  assert_int_equal(signature.at[0]->extension->payload.kind, ML_PAYLOAD_SIGNATURE);
  assert_int_equal(signature.at[1]->extension->payload.kind, ML_PAYLOAD_STRUCTURE);
}

static bool list_name(void *names, const MlExpr *expr) {
  if (expr->kind == ML_EXPR_NAME)
    buf_string(names, expr->name->name);
  return expr->kind != ML_EXPR_LAZY;
}

static bool enter(void *names, const MlAttribute *attribute) {
  (void)names;
  return name_is(attribute->name.name, "enter");
}

static void walk_order(void **state) {
  (void)state;
  const MlFile *file = syntax_test_file(
      "let x ?(y = a) () = (b + c) [@enter d] [@skip z], lazy z, [%enter z] "
      "class k = let x = e in object inherit p f val v = g initializer h end "
      "module M = F ((val i)) (struct ;; match j with _ when k -> { l with m } end)");
  Buf names = {0};
  ml_walk_items(&(MlVisitor){.context = &names, .expr = list_name, .attribute = enter},
                file->items);
  assert_string_equal(buf_text(&names), "ad+bcefghijklm");
}

int main(void) {
  mem_init();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(precedence),
      cmocka_unit_test(later_additions),
      cmocka_unit_test(outer_spans),
      cmocka_unit_test(implied_calls),
      cmocka_unit_test(extensions_after_keywords),
      cmocka_unit_test(walk_order),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
