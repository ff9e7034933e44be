/* Compiled evaluators of random programs, against the demand engine. `test_compiled FIRST COUNT`
 * tries other seeds. Each takes a run of the C compiler, so the usual count is small. */
#include "eqs/base/file.h"
#include "eqs/codegen/evaluator.h"
#include "tests/unit/random_runs.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include <cmocka.h>

enum { USUAL_COUNT = 20, MAX_STEPS = 20000 };

typedef struct {
  int first, count;
  char folder[sizeof "/tmp/eqs-test-XXXXXX"];
} Trial;

/* Returns the exit status, or -1 after a signal. */
static int shell(const char *command, const char **output) {
  FILE *pipe = popen(command, "r");
  assert_non_null(pipe);
  *output = file_read_descriptor(fileno(pipe), command, &(Diagnostics){0})->text;
  int status = pclose(pipe);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void build(const Trial *trial, int seed, const Depends *depends) {
  Buf source = {0};
  evaluator_generate(depends, "random", &source, NULL);
  const char *path = mem_format("%s/random.c", trial->folder), *output = NULL;
  assert_true(file_replace(path, source.bytes, source.length, &(Diagnostics){0}));
  if (shell(
          mem_format("cc -O2 -Wall -Wextra -Werror %s -o %s/random -lgc 2>&1", path, trial->folder),
          &output))
    fail_msg("seed %d does not compile:\n%s", seed, output);
}

/* True if the query has a value. */
static bool compare(const Trial *trial, int seed, const Program *program, Query query) {
  Observation expected = runs_observe(program, query, false, MAX_STEPS);
  if (expected.too_long)
    return false;
  const char *arguments = strstr(runs_describe(query), "--input"), *output = NULL;
  int status = shell(
      mem_format("%s/random %s --max-steps %d 2>&1", trial->folder, arguments, MAX_STEPS), &output);
  if (expected.has_value ? status || strcmp(output, expected.text) != 0 : status != 1)
    fail_msg("seed %d, %s: status %d and\n%sagainst\n%s", seed, arguments, status, output,
             expected.text);
  return expected.has_value;
}

static void compiled_evaluators_agree(void **state) {
  const Trial *trial = *state;
  int values = 0;
  for (int seed = trial->first; seed < trial->first + trial->count; seed++) {
    RandomProgram random = random_program((uint64_t)seed);
    const Program *program = runs_parse(random.text);
    assert_non_null(program);
    const Depends *depends = depends_analyze(program);
    if (depends->class != DEPENDS_NON_CIRCULAR)
      continue;
    build(trial, seed, depends);
    VEC_EACH (i, random.queries)
      values += compare(trial, seed, program, random.queries.at[i]);
  }
  print_message("%d runs with a value, from %d seeds\n", values, trial->count);
  assert_true(values >= trial->count || trial->count < USUAL_COUNT);
}

static int make_folder(void **state) {
  return !mkdtemp(((Trial *)*state)->folder);
}

static int remove_folder(void **state) {
  const Trial *trial = *state;
  remove(mem_format("%s/random.c", trial->folder));
  remove(mem_format("%s/random", trial->folder));
  return remove(trial->folder);
}

static int run_all(void *trial) {
  const struct CMUnitTest tests[] = {cmocka_unit_test_prestate_setup_teardown(
      compiled_evaluators_agree, make_folder, remove_folder, trial)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  Trial trial = {1, USUAL_COUNT, "/tmp/eqs-test-XXXXXX"};
  if (argc >= 3) {
    trial.first = (int)strtol(argv[1], NULL, 10);
    trial.count = (int)strtol(argv[2], NULL, 10);
  }
  mem_init();
  return mem_run_deep(run_all, &trial);
}
