/* A fault of our own costs only the site at which it is met. Faults are raised from the hook on
 * allocations, at evenly spread moments of a run, so they strike in the middle of every phase. */
#include "eqs/base/fault.h"
#include "frontends/api/eqs.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <signal.h>
#include <string.h>

#include <cmocka.h>

enum { MOMENTS = 150, SITES = 3 };

static long allocations, fatal_allocation;
static void (*strike)(void);

static void count_allocation(void) {
  if (++allocations == fatal_allocation)
    strike();
}

static void break_invariant(void) {
  INVARIANT(allocations != fatal_allocation);
}

static void run_out_of_memory(void) {
  mem_or_give_up(NULL);
}

/* With 0, no allocation is fatal, and they are only counted. */
static EqsLog *arm(void (*how)(void), long moment) {
  EqsLog *log = eqs_log_new();
  strike = how;
  allocations = 0;
  fatal_allocation = moment;
  mem_watch(count_allocation);
  return log;
}

/* The one message of a run that has been struck. */
static EqsMessage fault_message(const EqsLog *log) {
  assert_int_equal(eqs_log_count(log), 1);
  EqsMessage message = eqs_log_message(log, 0);
  assert_non_null(strstr(message.text, "internal fault"));
  assert_non_null(strstr(message.text, "test_faults.c"));
  return message;
}

/* A line each. They share the models and a function, so one could spoil them for the others. */
static const char PRELUDE[] = "let rec up a b = if a > b then [] else a :: up (a + 1) b\n";
static const char *const FUNCTIONS[SITES] = {
    "let a n = List.fold_left ( + ) 0 (List.map (fun x -> x * x) (up 1 n))\n",
    "let b n = List.length (List.filter (fun x -> x > 2) (List.map succ (up 0 n)))\n",
    "let c l = List.rev (List.rev (List.map (fun x -> x + 1) l))\n"};

static const char *rewrite(const char *text, EqsLog *log) {
  EqsRewrite *result = eqs_deforest_ocaml((EqsSource){"<three>", text, 0}, NULL, log);
  mem_watch(NULL);
  return result ? result->text.bytes : NULL;
}

static const char *joined(const char *const parts[SITES]) {
  return mem_format("%s%s%s%s", PRELUDE, parts[0], parts[1], parts[2]);
}

/* The output in which only this site is as written. The others are fused as if each were alone. */
static const char *all_fused_but(int site) {
  const char *parts[SITES];
  for (int i = 0; i < SITES; i++) {
    const char *fused = rewrite(mem_format("%s%s", PRELUDE, FUNCTIONS[i]), NULL) + strlen(PRELUDE);
    assert_string_not_equal(fused, FUNCTIONS[i]);
    parts[i] = i == site ? FUNCTIONS[i] : fused;
  }
  return joined(parts);
}

static void a_fault_leaves_one_ocaml_site(void **state) {
  (void)state;
  const char *input = joined(FUNCTIONS);
  const char *clean = all_fused_but(-1);
  /* By the line of the fault. */
  const char *expected[] = {clean, all_fused_but(0), all_fused_but(1), all_fused_but(2)};
  assert_string_equal(rewrite(input, arm(NULL, 0)), clean);
  long total = allocations;
  int struck[SITES + 2] = {0};
  for (int i = 1; i < MOMENTS; i++) {
    EqsLog *log = arm(break_invariant, total * i / MOMENTS);
    const char *output = rewrite(input, log);
    EqsMessage message = fault_message(log);
    assert_int_equal(message.severity, EQS_WARNING);
    int line = message.position.line;
    assert_string_equal(output, line ? expected[line - 1] : input);
    struck[line]++;
  }
  assert_true(struck[0] && struck[2] && struck[3] && struck[4]);
}

static const char EQUATIONS[] = "export r\n"
                                "first -> @.r = @.L.n  @.L = @.1.up\n"
                                "second -> @.r = @.M.n  @.M = @.1.down\n"
                                "cons -> @.n = (+ @.1 @.2.n)\n"
                                "  @.up = (cons (+ @.1 1) @.2.up)\n"
                                "  @.down = (cons (- @.1 1) @.2.down)\n"
                                "nil -> @.n = 0  @.up = (nil)  @.down = (nil)\n";

/* Checks the value, and tells whether the run builds no cell. */
static bool is_fused(const EqsProgram *program, const char *root, const char *value) {
  EqsRequest request = {.input = {.text = mem_format("(%s (cons 10 (cons 20 (nil))))", root)},
                        .attributes = (const char *[]){"r"},
                        .attribute_count = 1};
  EqsRun *run = eqs_eval(program, &request, NULL);
  assert_non_null(run);
  assert_string_equal(eqs_run_print(run, EQS_FORMAT_TEXT, NULL)->bytes, value);
  return eqs_run_statistics(run).cells == 0;
}

static void a_fault_leaves_one_equation(void **state) {
  (void)state;
  EqsProgram *program = eqs_parse((EqsSource){"two.eq", EQUATIONS, 0}, NULL);
  eqs_deforest(program, NULL, arm(NULL, 0));
  long total = allocations;
  int on_first = 0, on_second = 0;
  for (int i = 1; i < MOMENTS; i++) {
    EqsLog *log = arm(break_invariant, total * i / MOMENTS);
    EqsProgram *result = eqs_deforest(program, NULL, log);
    mem_watch(NULL);
    EqsMessage message = fault_message(log);
    assert_int_equal(message.severity, result ? EQS_WARNING : EQS_ERROR);
    if (!result)
      continue;
    bool first = is_fused(result, "first", "r = 32\n");
    bool second = is_fused(result, "second", "r = 28\n");
    if (strstr(message.text, "`r` on `first`")) {
      on_first += !first;
      assert_true(second && message.position.line == 2);
    } else if (strstr(message.text, "`r` on `second`")) {
      on_second += !second;
      assert_true(first && message.position.line == 3);
    } else if (strstr(message.text, "` on `")) {
      assert_true(first && second);
    }
  }
  assert_true(on_first && on_second);
}

static void a_lack_of_memory_is_no_fault_of_a_site(void **state) {
  (void)state;
  const char *input = joined(FUNCTIONS);
  const char *clean = rewrite(input, arm(NULL, 0));
  long total = allocations;
  for (int i = 1; i < MOMENTS; i += MOMENTS / 10) {
    EqsLog *log = arm(run_out_of_memory, total * i / MOMENTS);
    assert_null(rewrite(input, log));
    assert_string_equal(eqs_log_message(log, 0).text, "out of memory");
  }
  assert_string_equal(rewrite(input, NULL), clean);
}

static void a_fault_in_another_call_is_an_error(void **state) {
  (void)state;
  EqsLog *log = arm(break_invariant, MOMENTS);
  assert_null(eqs_parse((EqsSource){"two.eq", EQUATIONS, 0}, log));
  mem_watch(NULL);
  assert_int_equal(fault_message(log).severity, EQS_ERROR);
}

__attribute__((no_sanitize("address", "undefined"))) static void read_null(void *nothing) {
  allocations = *(volatile long *)nothing;
}

/* As the command line would run it. */
static const char *fault_of(void (*job)(void *)) {
  struct sigaction cmocka_action;
  sigaction(SIGSEGV, &(struct sigaction){.sa_handler = SIG_DFL}, &cmocka_action);
  stack_t sanitizer_stack;
  sigaltstack(NULL, &sanitizer_stack);
  fault_catch_signals();
  const char *what = fault_contain(FAULT_BUG, job, NULL);
  sigaction(SIGSEGV, &cmocka_action, NULL);
  sigaltstack(&sanitizer_stack, NULL);
  return what;
}

static void a_null_pointer_is_a_fault(void **state) {
  (void)state;
  for (int i = 0; i < 2; i++)
    assert_string_equal(fault_of(read_null), "a null pointer was used");
}

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define IS_SANITIZED /* Its checks do not survive a jump over so much of the stack. */
#endif
#endif

/* The frames are wide, so that few pages are touched. */
static void recurse(void *allocates) {
  volatile char frame[1 << 16];
  frame[0] = 1;
  if (allocates)
    mem_alloc_bytes(1);
  if (frame[0])
    recurse(allocates);
  frame[0] = 0;
}

static void recurse_and_allocate(void) {
  recurse(&allocations);
}

static void a_recursion_without_end_is_a_fault(void **state) {
  (void)state;
#ifdef IS_SANITIZED
  skip();
#endif
  assert_string_equal(fault_of(recurse), "a recursion has filled the stack");
  /* A host has no handler for the signal. */
  const char *input = joined(FUNCTIONS);
  rewrite(input, arm(NULL, 0));
  EqsLog *log = arm(recurse_and_allocate, allocations * 9 / 10);
  const char *output = rewrite(input, log);
  EqsMessage message = eqs_log_message(log, 0);
  assert_non_null(strstr(message.text, "a recursion has filled the stack"));
  assert_int_equal(message.position.line, 4);
  assert_string_equal(output, all_fused_but(2));
}

static int run_all(void *seeds) {
  (void)seeds;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_fault_leaves_one_ocaml_site),
      cmocka_unit_test(a_fault_leaves_one_equation),
      cmocka_unit_test(a_lack_of_memory_is_no_fault_of_a_site),
      cmocka_unit_test(a_fault_in_another_call_is_an_error),
      cmocka_unit_test(a_null_pointer_is_a_fault),
      cmocka_unit_test(a_recursion_without_end_is_a_fault),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return trial_main(argc, argv, run_all);
}
