/* libeqs as a host sees it: only the public header, and handles that the collector cannot see. */
#include <eqs.h>

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const char REVERSE[] = "export rev length\n"
                              "cons ->\n"
                              "  @.rev = @.2.rev\n"
                              "  @.2.accu = (cons @.1 @.accu)\n"
                              "  @.length = (+ 1 @.2.length)\n"
                              "nil ->\n"
                              "  @.rev = @.accu\n"
                              "  @.length = 0\n";
static const char *const ASKED[] = {"rev", "length"};
static const EqsInherited EMPTY = {"accu", {.text = "(nil)"}};

/* The library's own names must not clash with the host's. */
int map_get, json_put, emit, mem_alloc;

static EqsProgram *parse(const char *text) {
  EqsProgram *program = eqs_parse((EqsSource){.text = text}, NULL);
  assert_non_null(program);
  return program;
}

static EqsRequest reversal(const char *input) {
  return (EqsRequest){.input = {.name = "input", .text = input},
                      .attributes = ASKED,
                      .attribute_count = 2,
                      .with = &EMPTY,
                      .with_count = 1};
}

static EqsRequest asking_r(const char *input) {
  static const char *const R[] = {"r"};
  return (EqsRequest){.input = {.text = input}, .attributes = R, .attribute_count = 1};
}

static void expect_text(EqsText *text, const char *expected) {
  assert_non_null(text);
  assert_string_equal(text->bytes, expected);
  assert_int_equal(text->length, strlen(expected));
  eqs_free(text);
}

/* Frees the log. */
static void expect_error(EqsLog *log, const char *part) {
  EqsMessage message = eqs_log_message(log, 0);
  assert_non_null(message.text);
  assert_int_equal(message.severity, EQS_ERROR);
  if (!strstr(message.text, part))
    fail_msg("`%s` lacks `%s`", message.text, part);
  eqs_free(log);
}

/* The list 1 ... length, in memory from malloc. */
static char *list_text(int length) {
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  for (int item = 1; item <= length; item++)
    fprintf(stream, "(cons %d ", item);
  fputs("(nil)", stream);
  for (int item = 1; item <= length; item++)
    fputc(')', stream);
  fclose(stream);
  return text;
}

static bool counts_down(EqsValue list, int from) {
  for (; from; from--, list = eqs_value_child(list, 1))
    if (eqs_value_child(list, 0).integer != from)
      return false;
  return list.kind == EQS_TERM && strcmp(list.constructor, "nil") == 0;
}

static void programs_read_back_from_both_formats(void **state) {
  (void)state;
  EqsText *json = eqs_print(parse(REVERSE), EQS_FORMAT_JSON, NULL);
  assert_int_equal(json->bytes[0], '{');
  expect_text(eqs_print(parse(json->bytes), EQS_FORMAT_TEXT, NULL), REVERSE);
}

static void a_source_is_copied_and_may_lack_its_nul(void **state) {
  (void)state;
  char name[] = "a.eq", text[] = "a -> @.r = (/ 1 0)))))";
  EqsProgram *program = eqs_parse((EqsSource){name, text, strlen("a -> @.r = (/ 1 0)")}, NULL);
  memset(name, 'z', sizeof name);
  memset(text, 'z', sizeof text);
  EqsLog *log = eqs_log_new();
  EqsRequest request = asking_r("(a)");
  assert_null(eqs_eval(program, &request, log));
  eqs_free(program);
  expect_text(eqs_log_print(log, EQS_FORMAT_TEXT),
              "a.eq:1:6: error: division by zero, in @.r of 'a'\n"
              "  a -> @.r = (/ 1 0)\n"
              "       ^\n");
}

static void an_error_ends_a_chain_with_one_message(void **state) {
  (void)state;
  EqsLog *log = eqs_log_new();
  EqsProgram *program = eqs_parse((EqsSource){"bad.eq", "a ->\n  @.r = (+ 1)", 0}, log);
  EqsRequest request = asking_r("(a)");
  EqsRun *run = eqs_eval(eqs_deforest(program, NULL, log), &request, log);
  assert_null(eqs_run_print(run, EQS_FORMAT_TEXT, log));
  assert_null(eqs_print(program, EQS_FORMAT_TEXT, log));
  assert_null(eqs_compile(program, NULL, log));
  assert_int_equal(eqs_value_child(eqs_run_value(run, 0), 0).kind, EQS_NO_VALUE);
  assert_int_equal(eqs_run_statistics(run).visits, 0);
  assert_int_equal(eqs_log_count(log), 1);
  assert_null(eqs_log_message(log, 1).text);
  assert_null(eqs_log_message(log, -1).text);
  EqsPosition at = eqs_log_message(log, 0).position;
  assert_string_equal(at.file, "bad.eq");
  assert_memory_equal(((int[]){at.line, at.column, at.end_line, at.end_column}),
                      ((int[]){2, 9, 2, 14}), 4 * sizeof(int));
  expect_error(log, "+");
}

static void expect_refusal(const EqsRequest *request, const char *part) {
  EqsLog *log = eqs_log_new();
  assert_null(eqs_eval(parse(REVERSE), request, log));
  expect_error(log, part);
}

static void bad_requests_are_errors(void **state) {
  (void)state;
  const EqsRequest good = reversal("(cons 1 (nil))");
  expect_refusal(NULL, "no attribute");
  EqsRequest request = reversal(NULL);
  expect_refusal(&request, "its text is NULL");
  request = reversal("(cons 1");
  expect_refusal(&request, "the end of the input");
  request = good, request.attributes = (const char *[]){"rev", NULL};
  expect_refusal(&request, "is NULL");
  request = good, request.attributes = (const char *[]){"rev", "size"};
  expect_refusal(&request, "'size'");
  request = good, request.with = (EqsInherited[]){EMPTY, EMPTY}, request.with_count = 2;
  expect_refusal(&request, "'accu' twice");
  request = good, request.with_count = 0;
  expect_refusal(&request, "inherited attribute 'accu'");
  request = good, request.max_steps = -1;
  expect_refusal(&request, "negative");
  request = good, request.max_steps = 1;
  expect_refusal(&request, "limit of 1 steps");
}

static void both_engines_give_values_and_counts(void **state) {
  (void)state;
  EqsRequest request = reversal("(cons 1 (cons 2 (nil)))");
  for (int demand = 0; demand <= 1; demand++) {
    request.engine = demand ? EQS_ENGINE_DEMAND : EQS_ENGINE_VISITS;
    EqsRun *run = eqs_eval(parse(REVERSE), &request, NULL);
    expect_text(eqs_run_print(run, EQS_FORMAT_TEXT, NULL),
                "rev = (cons 2 (cons 1 (nil)))\nlength = 2\n");
    assert_non_null(strstr(eqs_run_print(run, EQS_FORMAT_JSON, NULL)->bytes,
                           demand ? "\"engine\": \"demand\"" : "\"engine\": \"visits\""));
    assert_int_equal(eqs_run_statistics(run).cells, 2);
    assert_int_equal(eqs_run_value(run, 1).integer, 2);
    assert_int_equal(eqs_run_value(run, 2).kind, EQS_NO_VALUE);
    EqsLog *log = eqs_log_new();
    assert_null(eqs_run_print(run, EQS_FORMAT_DOT, log));
    expect_error(log, "without its tree");
  }
}

static void values_of_every_kind_can_be_read(void **state) {
  (void)state;
  EqsRequest request = asking_r("(a)");
  const EqsProgram *program = parse("a -> @.r = (all -7 2.5 \"a\\000b\" \"\" (< 1 2))");
  EqsValue all = eqs_run_value(eqs_eval(program, &request, NULL), 0);
  static const EqsValueKind KINDS[] = {EQS_INTEGER, EQS_FLOAT, EQS_STRING,
                                       EQS_STRING,  EQS_TERM,  EQS_NO_VALUE};
  assert_int_equal(all.child_count, 5);
  for (int i = 0; i <= all.child_count; i++)
    assert_int_equal(eqs_value_child(all, i).kind, KINDS[i]);
  assert_int_equal(eqs_value_child(all, -1).kind, EQS_NO_VALUE);
  assert_true(eqs_value_child(all, 0).integer == -7 && eqs_value_child(all, 1).real == 2.5);
  assert_int_equal(eqs_value_child(all, 2).length, 3);
  assert_memory_equal(eqs_value_child(all, 2).bytes, "a\0b", 3);
  assert_non_null(eqs_value_child(all, 3).bytes);
  assert_string_equal(eqs_value_child(all, 4).constructor, "true");
}

static void a_failed_run_keeps_its_tree(void **state) {
  (void)state;
  EqsRequest request = asking_r("(a 0)");
  request.tree = true;
  EqsLog *log = eqs_log_new();
  EqsRun *run = eqs_eval(parse("a -> @.r = (/ 1 @.1)"), &request, log);
  assert_int_equal(eqs_run_value(run, 0).kind, EQS_NO_VALUE);
  expect_text(eqs_run_print(run, EQS_FORMAT_TEXT, NULL), "x: a\n  ↑ r = ?\n  x.1: 0\n");
  expect_error(log, "division by zero");
}

static void a_value_too_long_to_print_can_be_walked(void **state) {
  (void)state;
  EqsRequest request = asking_r("(grow 80)");
  request.max_memory = 4;
  EqsRun *run = eqs_eval(parse("grow -> @.r = (if (= @.1 0) (leaf) (fork @.Less.r @.Less.r))\n"
                               "        @.Less = (grow (- @.1 1))"),
                         &request, NULL);
  int depth = 0;
  for (EqsValue tree = eqs_run_value(run, 0); tree.child_count; tree = eqs_value_child(tree, 1))
    depth++;
  assert_int_equal(depth, 80);
  EqsLog *log = eqs_log_new();
  assert_null(eqs_run_print(run, EQS_FORMAT_TEXT, log));
  expect_error(log, "longer than its memory limit");
}

/* The later runs allocate enough for many collections. */
static void handles_outlive_each_other_and_the_collector(void **state) {
  (void)state;
  enum { LENGTH = 200000, RUNS = 12 };
  char *input = list_text(LENGTH);
  EqsRequest request = reversal(input);
  EqsRun **runs = calloc(RUNS, sizeof(EqsRun *));
  for (int i = 0; i < RUNS; i++) {
    EqsProgram *program = parse(REVERSE);
    runs[i] = eqs_eval(program, &request, NULL);
    eqs_free(program);
  }
  free(input);
  for (int i = 0; i < RUNS; i++) {
    assert_true(counts_down(eqs_run_value(runs[i], 0), LENGTH));
    eqs_free(runs[i]);
  }
  free((void *)runs);
}

/* Returns the program if all went well. */
static void *reverse_often(void *program) {
  enum { LENGTH = 20000, RUNS = 20 };
  char *input = list_text(LENGTH);
  EqsRequest request = reversal(input);
  bool is_right = true;
  for (int i = 0; i < RUNS; i++) {
    EqsRun *run = eqs_eval(program, &request, NULL);
    is_right &= counts_down(eqs_run_value(run, 0), LENGTH);
    eqs_free(run);
  }
  free(input);
  return is_right ? program : NULL;
}

static void threads_share_a_program(void **state) {
  (void)state;
  enum { THREADS = 4 };
  EqsProgram *program = parse(REVERSE);
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++)
    assert_int_equal(pthread_create(&threads[i], NULL, reverse_often, program), 0);
  for (int i = 0; i < THREADS; i++) {
    void *result = NULL;
    pthread_join(threads[i], &result);
    assert_ptr_equal(result, program);
  }
}

/* It calls the library from within the library. */
static void count_step(void *steps, const char *name, const char *text) {
  *(int *)steps += *name && *text && eqs_parse((EqsSource){.text = REVERSE}, NULL);
}

static void deforestation_saves_cells_and_tells_its_steps(void **state) {
  (void)state;
  int steps = 0;
  EqsProgram *program = parse("export r\n"
                              "top -> @.r = @.1.copy.length\n"
                              "cons -> @.copy = (cons @.1 @.2.copy)  @.length = (+ 1 @.2.length)\n"
                              "nil -> @.copy = (nil)  @.length = 0");
  EqsProgram *fused = eqs_deforest(program, &(EqsObserver){count_step, &steps}, NULL);
  assert_true(steps > 0);
  EqsRequest request = asking_r("(top (cons 1 (cons 2 (nil))))");
  EqsRun *before = eqs_eval(program, &request, NULL), *after = eqs_eval(fused, &request, NULL);
  assert_int_equal(eqs_run_value(after, 0).integer, 2);
  assert_int_equal(eqs_run_statistics(before).cells, 2);
  assert_int_equal(eqs_run_statistics(after).cells, 0);
}

static void ocaml_is_rewritten_site_by_site(void **state) {
  (void)state;
  EqsSource source = {"sum.ml",
                      "let sum l = List.fold_left (+) 0 (List.map succ l)\n"
                      "let both f g l = List.map f (List.map g l)\n",
                      0};
  EqsRewrite *rewrite = eqs_deforest_ocaml(source, NULL, NULL);
  assert_int_equal(rewrite->site_count, 2);
  assert_true(rewrite->sites[0].fused);
  assert_string_equal(rewrite->sites[0].removed[0], "List.map");
  assert_null(strstr(rewrite->text.bytes, "(List.map succ l)"));
  assert_false(rewrite->sites[1].fused);
  assert_int_equal(rewrite->sites[1].position.line, 2);
  assert_string_equal(rewrite->sites[1].reason, "effects");
  rewrite = eqs_deforest_ocaml(source, &(EqsOcamlOptions){.assume_pure = true}, NULL);
  assert_true(rewrite->sites[1].fused);
  EqsLog *log = eqs_log_new();
  assert_null(eqs_deforest_ocaml(source, &(EqsOcamlOptions){.version = 4}, log));
  expect_error(log, "not a version");
}

static void evaluators_are_programs_or_libraries(void **state) {
  (void)state;
  EqsProgram *program = parse(REVERSE);
  EqsEvaluator *alone = eqs_compile(program, NULL, NULL), *part = eqs_compile(program, "r", NULL);
  assert_non_null(strstr(alone->source.bytes, "int main("));
  assert_int_equal(alone->header.length, 0);
  assert_null(strstr(part->source.bytes, "int main("));
  assert_non_null(strstr(part->header.bytes, "eq_r_eval"));
  EqsLog *log = eqs_log_new();
  assert_null(eqs_compile(program, "a\"b", log));
  expect_error(log, "cannot include");
}

static void programs_have_a_class_and_schedules(void **state) {
  (void)state;
  EqsProgram *program = parse(REVERSE);
  EqsReport *report = eqs_check(program, EQS_FORMAT_TEXT, NULL);
  assert_int_equal(report->program_class, EQS_ORDERED);
  assert_string_equal(report->text.bytes, "class: ordered\nvisit 1: [accu -> rev length]\n");
  EqsVisitOptions options = {.view = EQS_VIEW_PASSES, .attributes = ASKED, .attribute_count = 1};
  expect_text(eqs_visits(program, &options, EQS_FORMAT_TEXT, NULL),
              "1 pass\npass 1, either direction: [accu -> rev]\n"
              "within one pass: accu rev\nstored in the tree: (none)\n");
  EqsLog *log = eqs_log_new();
  assert_null(eqs_visits(program, NULL, EQS_FORMAT_DOT, log));
  expect_error(log, "cannot be printed as DOT");
  log = eqs_log_new();
  report = eqs_check(parse("c -> @.r = @.r"), EQS_FORMAT_JSON, log);
  assert_int_equal(report->program_class, EQS_POSSIBLY_CIRCULAR);
  assert_int_equal(eqs_log_message(log, 0).severity, EQS_WARNING);
  assert_null(eqs_check(NULL, EQS_FORMAT_TEXT, log));
}

static void expect_length(EqsSession *session, int64_t length, int64_t equations) {
  EqsRun *run = eqs_session_eval(session, "length", NULL);
  assert_int_equal(eqs_run_value(run, 0).integer, length);
  assert_int_equal(eqs_run_statistics(run).equations, equations);
  eqs_free(run);
}

static void a_session_follows_edits_and_outlives_errors(void **state) {
  (void)state;
  EqsProgram *program = parse(REVERSE);
  EqsSession *session = eqs_session_new(program, 0, 0, NULL);
  eqs_free(program);
  assert_true(eqs_session_load(session, (EqsSource){.text = "(cons 1 (cons 2 (nil)))"}, NULL));
  expect_length(session, 2, 3);
  EqsSource tail = {.text = "(cons 3 (nil))"};
  assert_true(eqs_session_replace(session, (EqsSource){.text = "@.2.2"}, tail, NULL));
  assert_true(eqs_session_step(session, 1, NULL));
  assert_true(eqs_session_is_pending(session));
  assert_int_equal(eqs_session_equations(session), 4);
  assert_true(eqs_session_run(session, NULL));
  assert_false(eqs_session_is_pending(session));
  EqsLog *log = eqs_log_new();
  assert_false(eqs_session_replace(session, (EqsSource){.text = "@.3"}, tail, log));
  expect_error(log, "has no child 3");
  expect_length(session, 3, 0);
  assert_null(eqs_session_eval(session, "rev", NULL));
  assert_true(eqs_session_with(session, EMPTY, NULL));
  EqsRun *before = eqs_session_eval(session, "rev", NULL);
  assert_true(eqs_session_replace(session, (EqsSource){.text = "@"}, tail, NULL));
  expect_length(session, 1, 2);
  eqs_free(session);
  expect_text(eqs_run_print(before, EQS_FORMAT_TEXT, NULL),
              "rev = (cons 3 (cons 2 (cons 1 (nil))))\n");
  eqs_free(before);
}

static void visits_refuse_a_null_name(void **state) {
  (void)state;
  EqsLog *log = eqs_log_new();
  EqsVisitOptions options = {.attributes = (const char *[]){NULL}, .attribute_count = 1};
  assert_null(eqs_visits(parse(REVERSE), &options, EQS_FORMAT_TEXT, log));
  expect_error(log, "is NULL");
}

static void inputs_are_generated_measured_and_compared(void **state) {
  (void)state;
  EqsProgram *program = parse(REVERSE);
  EqsTestOptions options = {.attributes = ASKED + 1, .attribute_count = 1, .random = 100};
  EqsCoverage *made = eqs_generate(program, NULL, EQS_FORMAT_JSON, NULL);
  assert_true(made->is_full);
  EqsCoverage *read =
      eqs_cover(program, (EqsSource){.text = made->text.bytes}, NULL, EQS_FORMAT_TEXT, NULL);
  assert_int_equal(read->input_count, made->input_count);
  assert_int_equal(read->covered, made->goals);
  assert_false(
      eqs_cover(program, (EqsSource){.text = "(nil)"}, &options, EQS_FORMAT_TEXT, NULL)->is_full);

  EqsProgram *other = parse("nil -> @.length = 0  cons -> @.length = (min 3 (+ 1 @.2.length))");
  EqsVerdict *verdict = eqs_verify(program, other, &options, EQS_FORMAT_TEXT, NULL);
  assert_int_equal(verdict->agreement, EQS_DIFFER);
  assert_non_null(strstr(verdict->text.bytes, "'(cons 0 (cons 0 (cons 0 (cons 0 (nil)))))'"));
  verdict = eqs_verify(program, program, &options, EQS_FORMAT_TEXT, NULL);
  assert_int_equal(verdict->agreement, EQS_AGREE);
  assert_int_equal(verdict->compared, verdict->tried);

  EqsLog *log = eqs_log_new();
  assert_null(eqs_verify(program, NULL, NULL, EQS_FORMAT_TEXT, log));
  assert_null(eqs_generate(program, &(EqsTestOptions){.depth = -1}, EQS_FORMAT_TEXT, log));
  expect_error(log, "negative");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(programs_read_back_from_both_formats),
      cmocka_unit_test(a_source_is_copied_and_may_lack_its_nul),
      cmocka_unit_test(an_error_ends_a_chain_with_one_message),
      cmocka_unit_test(bad_requests_are_errors),
      cmocka_unit_test(visits_refuse_a_null_name),
      cmocka_unit_test(both_engines_give_values_and_counts),
      cmocka_unit_test(values_of_every_kind_can_be_read),
      cmocka_unit_test(a_failed_run_keeps_its_tree),
      cmocka_unit_test(a_value_too_long_to_print_can_be_walked),
      cmocka_unit_test(handles_outlive_each_other_and_the_collector),
      cmocka_unit_test(a_session_follows_edits_and_outlives_errors),
      cmocka_unit_test(threads_share_a_program),
      cmocka_unit_test(deforestation_saves_cells_and_tells_its_steps),
      cmocka_unit_test(ocaml_is_rewritten_site_by_site),
      cmocka_unit_test(programs_have_a_class_and_schedules),
      cmocka_unit_test(evaluators_are_programs_or_libraries),
      cmocka_unit_test(inputs_are_generated_measured_and_compared),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
